// Showers a conformal-window theory, and prints the partons of one event.
#include <darkshower/coupling/coupling_model.hpp>
#include <darkshower/shower/generator.hpp>
#include <iostream>

int main() {
  using namespace darkshower;
  const double energy = 100;
  const CouplingModel model({.nc = 3, .nf = 12}, {.lambda = 100, .confinement_scale = 1});
  const double cutoff = 1.1 * *model.confinement_scale();
  Generator generator({.decay = Decay::qq, .energy = energy}, {.theory = model.theory(), .cutoff = cutoff},
                      model.between(cutoff, energy / 2), /*seed=*/1);

  Event event;
  generator.generate(1, event);
  for (const Parton& parton : event.partons) {
    std::cout << "flavour " << parton.flavour << ", energy " << parton.momentum.e << '\n';
  }
  std::cout << "total energy " << total_momentum(event.partons).e << '\n';
}
