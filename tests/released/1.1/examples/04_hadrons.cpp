// Turns the partons of one event into dark mesons, and prints them string by string.
#include <darkshower/coupling/coupling_model.hpp>
#include <darkshower/hadrons/hadroniser.hpp>
#include <darkshower/shower/generator.hpp>
#include <iostream>

int main() {
  using namespace darkshower;
  const CouplingModel model({.nc = 3, .nf = 3}, {.lambda = 1});
  Generator generator({.energy = 100}, {.theory = model.theory(), .cutoff = 1.1}, model.between(1.1, 50), /*seed=*/1);
  Hadroniser hadroniser({.nf = 3, .pion_masses = {2}, .rho_masses = {3}, .constituent_masses = {1}});

  Event event;
  generator.generate(1, event);
  RandomStream random = hadron_stream(/*seed=*/1, event.number);
  hadroniser.hadronise(event, random);

  double energy = 0;
  for (const ColourString& string : event.strings) {
    std::cout << "a string of " << string.parton_count << " partons makes";
    for (const Hadron& hadron : std::span(event.hadrons).subspan(string.first_hadron, string.hadron_count)) {
      std::cout << ' ' << hadron.code;
      energy += hadron.momentum.e;
    }
    std::cout << '\n';
  }
  std::cout << "total energy " << energy << '\n';
}
