#include "darkshower/run/event_loop.hpp"

namespace darkshower {

detail::FileSink& detail::FileSinks::start(const Output& output, OutputFile& file, bool compress,
                                           const FileSetup& setup) {
  FileSink& sink = *owned_.emplace_back(output.open(file, compress));
  sinks_.push_back(&sink);
  sink.start(setup);
  return sink;
}

detail::FileSinks::FileSinks(const EventOutputs& outputs, const Analysis& analysis) {
  const auto add = [&](const char* key, OutputFile* file, bool compress) {
    if (file != nullptr)
      start(*find_output(key), *file, compress, {analysis, outputs.hepmc_config, outputs.lhe_opening});
  };
  add("output.event_table", outputs.event_table, false);
  add("output.jet_table", outputs.jet_table, false);
  add("hepmc", outputs.hepmc, outputs.compress_hepmc);
  add("lhe", outputs.lhe, outputs.compress_lhe);
}

LoopResult run_events(const EventSource& source, const Analysis& analysis, const EventOutputs& outputs,
                      const RunControl& control) {
  const detail::FileSinks sinks(outputs, analysis);
  LoopResult loop = detail::run_loop(source, analysis, sinks.all(), control, outputs.hepmc_config.quark_code_offset);
  for (Sink* sink : sinks.all()) sink->finish({});
  return loop;
}

}  // namespace darkshower
