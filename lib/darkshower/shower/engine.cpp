#include "darkshower/shower/engine.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"

namespace darkshower::detail {

std::vector<double> parton_masses(const ShowerConfig& config) {
  std::vector<double> masses{0.0};
  for (int flavour = 1; flavour <= config.theory.nf; ++flavour) masses.push_back(config.kinematic_mass(flavour));
  return masses;
}

int highest_colour_tag(const Event& event) {
  int highest = 0;
  for (const HardParticle& particle : event.hard_process) {
    highest = std::max({highest, particle.colour, particle.anticolour});
  }
  for (const Singlet& singlet : event.singlets) {
    for (const Parton& parton : singlet.hard_partons) highest = std::max(highest, parton.colour);
  }
  return highest;
}

void check_start(const Singlet& singlet, const ShowerConfig& config) {
  const double mass = total_momentum(singlet.hard_partons).mass();
  if (!(std::max(singlet.start_scale, mass / 2) <= config.hard_scale * (1 + 1e-6))) {
    throw InputError("a singlet's start scale, or half its mass, is over the hard scale that the shower was made for");
  }
  if (singlet.spin != 0 && singlet.spin != 1) throw InputError("a singlet's spin must be 0 or 1");
}

void refuse_large_event(const Event& event) {
  throw ImpossiblePhysics("shower.cutoff", fmt::format("event {} passed the limit of {} partons (a shower is never cut "
                                                       "short): raise the cutoff, or lower the energy or the coupling",
                                                       event.number, limits::partons_per_event));
}

}  // namespace darkshower::detail
