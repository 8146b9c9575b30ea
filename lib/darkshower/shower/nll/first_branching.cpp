#include "darkshower/shower/nll/first_branching.hpp"

namespace darkshower::detail::nll {

Daughters three_body_decay(const Leg& quark, const Leg& antiquark, double quark_mass, const Emission& emission,
                           double luck, AzimuthSampler::Azimuth azimuth) {
  const double quark_weight = (1 - emission.a) * (1 - emission.a);
  const bool quark_stays = luck * (quark_weight + (1 - emission.b) * (1 - emission.b)) < quark_weight;
  // From here, `own` belongs to the one that keeps its direction. Momenta are in units of half the singlet's mass.
  const double own = quark_stays ? emission.a : emission.b;
  const double other = quark_stays ? emission.b : emission.a;
  const double half_mass = (quark.energy + antiquark.energy) / 2;
  const double mass2 = quark_mass * quark_mass;
  const double rho = mass2 / (4 * half_mass * half_mass);
  const ThreeVector axis = leg_of((quark_stays ? 1 : -1) * (quark.velocity - antiquark.velocity), 0).velocity;

  const double kt_times_momentum = 2 * std::sqrt(std::max(0.0, three_body_room(own, other, rho)));
  const double along_times_momentum = own - other - own * (own + other);
  // The gluon's direction comes from these two alone, and so is defined even if the quark is left at rest.
  const Leg direction = leg_of(
      along_times_momentum * axis + across(axis, kt_times_momentum * azimuth.cos, kt_times_momentum * azimuth.sin), 0);
  const Leg gluon{direction.velocity, half_mass * (own + other)};
  const double momentum = half_mass * std::sqrt(std::max(0.0, (1 - own) * (1 - own) - 4 * rho));
  const Leg stays = leg_of(momentum * axis, mass2);
  const Leg turns = leg_of(-momentum * axis - gluon.momentum().p, mass2);
  return quark_stays ? Daughters{stays, turns, gluon} : Daughters{turns, stays, gluon};
}

}  // namespace darkshower::detail::nll
