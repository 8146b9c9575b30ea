#pragma once

#include <cmath>

#include "darkshower/event/leg.hpp"

namespace darkshower::detail::nll {

/// As Leg::from, but a parton close to the z axis gets a velocity of exactly 1 along it. Angles to that axis then
/// keep their digits however small they are, which the tests at large logarithms need.
inline Leg leg_of(const ThreeVector& momentum, double mass2) {
  const double energy = std::sqrt(norm2(momentum) + mass2);
  return {{momentum.x / energy, momentum.y / energy, momentum.z / energy}, energy, mass2 / (energy * energy)};
}

/// In the frame that has this four-velocity.
inline double energy_in(const FourVector& frame, const Leg& leg) {
  return leg.energy * (frame.e - dot(frame.p, leg.velocity));
}

/// The light-like vectors of a dipole: p_i = n_i + mu_i n_j and p_j = n_j + mu_j n_i.
struct DipoleFrame {
  /// 2 n_i.n_j.
  double s;
  /// 1/(1 - mu_i mu_j).
  double stretch = 1;
  double mu_i = 0;
  double mu_j = 0;

  static DipoleFrame of(const Leg& i, const Leg& j) {
    const double distance2 = norm2(i.velocity - j.velocity);
    const double energies = i.energy * j.energy;
    const double slowness = i.inverse_gamma2 + j.inverse_gamma2;
    if (slowness == 0) return {energies * distance2};
    // The Kallen function as a sum of positive terms, which holds its digits for quarks nearly at relative rest.
    const double unlike = i.inverse_gamma2 - j.inverse_gamma2;
    const double root = energies * std::sqrt(distance2 * (distance2 + 2 * slowness) + unlike * unlike);
    // At relative rest there is no axis, and no radiation.
    if (!(distance2 > 0)) return {0};
    const double s = (energies * (distance2 + slowness) + root) / 2;
    const double inverse_s = 1 / s;
    return {s, s / root, i.mass2() * inverse_s, j.mass2() * inverse_s};
  }

  [[nodiscard]] bool is_massless() const { return mu_i + mu_j == 0; }

  /// These take p_i and p_j, or any one component of both, to n_i and n_j.
  template <class Vector>
  [[nodiscard]] Vector n_i(const Vector& p_i, const Vector& p_j) const {
    return stretch * (p_i - mu_i * p_j);
  }
  template <class Vector>
  [[nodiscard]] Vector n_j(const Vector& p_i, const Vector& p_j) const {
    return stretch * (p_j - mu_j * p_i);
  }
};

}  // namespace darkshower::detail::nll
