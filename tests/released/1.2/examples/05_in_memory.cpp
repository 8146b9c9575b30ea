// Runs a theory with its variations in memory, and looks at the particles of each event on the way.
#include <darkshower/darkshower.hpp>
#include <iostream>

using namespace darkshower;

namespace {

struct HardParticles final : Sink {
  [[nodiscard]] Needs needs() const override { return {.columns = true}; }

  void commit(const EventBatch& batch, std::string_view /*encoded*/) override {
    for (const double energy : batch.particles.e) count += energy > 100 ? 1 : 0;
  }

  double count = 0;
};

}  // namespace

int main() try {
  const RunFile file = parse_run_file(R"(
    theory: {nc: 3, nf: 12, confinement_scale: 1}
    coupling: {lambda: 100}
    process: {energy: 1000}
    run: {events: 1000, uncertainty: true}
    analysis: {observables: [c_parameter]})",
                                      {"settings"});
  HardParticles hard;
  const Result result = simulate(RunPlan::from(file.settings), std::array<Sink*, 1>{&hard}, {.threads = 2});
  std::cout << hard.count / result.tally.sums.sumw << " particles over 100 GeV in an event\n";
  std::cout << Comparison::of({{"window", result}}).uncertainty_csv();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
