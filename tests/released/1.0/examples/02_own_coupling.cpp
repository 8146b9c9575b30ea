// Showers with a coupling of your own. Any positive function of mu will do, jumps included.
#include <darkshower/analysis/analysis.hpp>
#include <darkshower/coupling/numerical_coupling.hpp>
#include <darkshower/shower/generator.hpp>
#include <iostream>
#include <numbers>

int main() {
  using namespace darkshower;
  const double energy = 1000;
  const double cutoff = 1;
  // One-loop running that freezes near 1 GeV.
  const auto alpha = [](double mu) { return 4 * std::numbers::pi / (9 * std::log(4 + mu * mu)); };
  Generator generator({.energy = energy}, {.theory = {.nc = 3, .nf = 3}, .cutoff = cutoff},
                      make_coupling(alpha, cutoff, energy / 2), /*seed=*/1);

  const Analysis analysis({.observables = {"n_partons", "jet_mass"}});
  Tally tally = analysis.empty_tally();
  Event event;
  for (std::uint64_t number = 1; number <= 5000; ++number) {
    generator.generate(number, event);
    analysis.analyse(event, tally);
  }
  for (const Distribution& result : tally.distributions) {
    std::cout << result.name() << ' ' << result.moments.mean() << " +- " << result.moments.error() << '\n';
  }
}
