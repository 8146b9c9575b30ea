#include "darkshower/run/event_loop.hpp"

namespace darkshower {

detail::FileSinks detail::sinks_of(const EventOutputs& outputs, const Analysis& analysis) {
  FileSinks sinks;
  const auto add = [&](const char* key, OutputFile* file, bool compress) {
    if (file != nullptr)
      sinks.start(*find_output(key), *file, compress, {analysis, outputs.hepmc_config, outputs.lhe_opening});
  };
  add("output.event_table", outputs.event_table, false);
  add("output.jet_table", outputs.jet_table, false);
  add("hepmc", outputs.hepmc, outputs.compress_hepmc);
  add("lhe", outputs.lhe, outputs.compress_lhe);
  outputs.write_earlier(outputs);
  return sinks;
}

LoopResult run_events(const EventSource& source, const Analysis& analysis, const EventOutputs& outputs,
                      const RunControl& control) {
  const detail::FileSinks sinks = detail::sinks_of(outputs, analysis);
  LoopResult loop = detail::run_loop(source, analysis, sinks.all(), control, outputs.hepmc_config.quark_code_offset);
  for (Sink* sink : sinks.all()) sink->finish({});
  return loop;
}

}  // namespace darkshower
