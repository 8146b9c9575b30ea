#pragma once

#include <array>
#include <cassert>
#include <optional>

#include "darkshower/shower/azimuth_sampler.hpp"
#include "darkshower/shower/nll/dipole_frame.hpp"
#include "darkshower/shower/nll/rescaling.hpp"

namespace darkshower::detail::nll {

/// The emission k = a n_i + b n_j + kT, with a b s = pT^2.
struct Emission {
  double a;
  double b;
  double pt2;
};

/// The colour end, the anticolour end and the emitted parton after a branching.
using Daughters = std::array<Leg, 3>;

/// The singlet's four-momentum, which takes the transverse recoil of every branching.
///
/// A branching changes it and keeps its mass. All else is covariant, so the boost that takes it back can wait until the
/// shower ends, and a branching moves only three partons.
struct Total {
  FourVector velocity{{}, 1};
  double mass = 0;

  void take_recoil(const Leg& i, const Leg& j, const Daughters& daughters) {
    const FourVector before = i.momentum() + j.momentum();
    const FourVector after = daughters[0].momentum() + daughters[1].momentum() + daughters[2].momentum();
    const double inverse_mass = 1 / mass;
    velocity += {inverse_mass * (after.p - before.p), inverse_mass * (after.e - before.e)};
  }
};

/// kT, of squared length `kt2`.
inline FourVector transverse_kick(const Leg& i, const Leg& j, const DipoleFrame& frame, double kt2,
                                  AzimuthSampler::Azimuth azimuth) {
  assert(kt2 >= 0);
  const ThreeVector kick = std::sqrt(kt2) * transverse(i, j, frame.stretch / frame.s, azimuth.cos, azimuth.sin);
  return {kick, dot(kick, i.velocity)};
}

/// If all five partons are massless. The ends then keep their directions.
inline Daughters massless_branching(const Leg& i, const Leg& j, const DipoleFrame& frame, const Emission& emission,
                                    AzimuthSampler::Azimuth azimuth, const Total& total) {
  assert(emission.a < 1 && emission.b < 1 && emission.pt2 > 0 && total.mass > 0);
  const auto [a, b, pt2] = emission;
  const FourVector kick = transverse_kick(i, j, frame, pt2, azimuth);
  const double r = 1 + massless_rescaling({total.mass, energy_in(total.velocity, i) + energy_in(total.velocity, j),
                                           minkowski(kick, total.velocity), frame.s, 0, -pt2});
  Leg emitted = leg_of((a * i.energy) * i.velocity + (b * j.energy) * j.velocity + kick.p, 0);
  emitted.energy *= r;
  return {Leg{i.velocity, r * (1 - a) * i.energy}, Leg{j.velocity, r * (1 - b) * j.energy}, emitted};
}

/// `masses` are those of the daughters. Nothing if the singlet is too light for them.
std::optional<Daughters> massive_branching(const Leg& i, const Leg& j, const DipoleFrame& frame,
                                           const Emission& emission, AzimuthSampler::Azimuth azimuth,
                                           const std::array<double, 3>& masses, const Total& total);

}  // namespace darkshower::detail::nll
