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
  struct Particles final : Sink {
    [[nodiscard]] Needs needs() const override { return {.columns = true}; }
    void commit(const EventBatch& batch, std::string_view /*encoded*/) override { table->append(batch); }
    detail::ParticleTable* table = nullptr;
  } particles;
  particles.table = outputs.particle_table;
  std::vector<Sink*> all(sinks.all().begin(), sinks.all().end());
  if (particles.table != nullptr) all.push_back(&particles);
  outputs.write_earlier(outputs);
  LoopResult loop = detail::run_loop(source, analysis, all, control, outputs.hepmc_config.quark_code_offset);
  for (Sink* sink : sinks.all()) sink->finish({});
  return loop;
}

}  // namespace darkshower
