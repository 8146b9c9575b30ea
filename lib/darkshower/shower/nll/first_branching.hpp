#pragma once

#include "darkshower/shower/nll/kinematics.hpp"

/// The exact kinematics of a singlet at rest that decays to q qbar g. The quark has the energy fraction 1 - a, and the
/// antiquark 1 - b. rho is their squared mass over the singlet's.
namespace darkshower::detail::nll {

/// Positive exactly inside the phase space.
inline double three_body_room(double a, double b, double rho) {
  return a * b * (1 - a - b) - rho * (a + b) * (a + b);
}

/// The quark keeps its direction if `luck`, which is uniform in (0, 1), is under its share of the two squared energies.
/// Otherwise the antiquark does.
Daughters three_body_decay(const Leg& quark, const Leg& antiquark, double quark_mass, const Emission& emission,
                           double luck, AzimuthSampler::Azimuth azimuth);

}  // namespace darkshower::detail::nll
