#pragma once

#include <algorithm>
#include <cmath>

#include "darkshower/event/four_vector.hpp"

namespace darkshower {

/// An on-shell momentum held as energy and velocity. Invariants then follow from differences of velocities with no
/// cancellation, where E1 E2 - p1.p2 would lose every digit at an angle of 1e-8.
struct Leg {
  ThreeVector velocity;
  double energy = 0;
  /// 1 - velocity^2, which the velocity itself is too coarse to give.
  double inverse_gamma2 = 0;

  static Leg from(const ThreeVector& momentum, double mass2) {
    const double energy = std::sqrt(norm2(momentum) + mass2);
    const double inverse = 1 / energy;
    return {inverse * momentum, energy, mass2 * inverse * inverse};
  }
  [[nodiscard]] FourVector momentum() const { return {energy * velocity, energy}; }
  [[nodiscard]] double mass2() const { return inverse_gamma2 * energy * energy; }
};

/// 2 p_a.p_b.
inline double twice_dot(const Leg& a, const Leg& b) {
  return a.energy * b.energy * (norm2(a.velocity - b.velocity) + (a.inverse_gamma2 + b.inverse_gamma2));
}

/// With r^2 = pT^2/reach, every allowed branching at either end has r < xi < 1 - r. Without masses, reach is s.
inline double dipole_reach(const Leg& a, const Leg& b) {
  return twice_dot(a, b) + 2 * std::max(a.mass2(), b.mass2());
}

namespace detail {

/// The space part of a unit four-vector orthogonal to both legs. The legs share their velocity across the axis of
/// their difference; in the frame that moves with it they are collinear, and the vector is purely spatial.
inline ThreeVector transverse(const Leg& a, const Leg& b, double inverse_kallen_root, double cos_phi, double sin_phi) {
  const ThreeVector difference = a.velocity - b.velocity;
  const double length = norm(difference);
  const double inverse_length = 1 / length;
  const ThreeVector axis = inverse_length * difference;
  // The part of a.velocity + b.velocity along the axis comes from the masses. A dot product would give it with an
  // error of 1e-16/length, which turns the emitted parton by more than the dipole's own angle once that is 1e-8.
  const double along_axis = (b.inverse_gamma2 - a.inverse_gamma2) * inverse_length;
  const ThreeVector drift = 0.5 * (a.velocity + b.velocity - along_axis * axis);
  const double gamma = 2 * a.energy * b.energy * inverse_kallen_root * length;
  const ThreeVector direction = across(axis, cos_phi, sin_phi);
  return direction + (gamma * gamma / (1 + gamma) * dot(drift, direction)) * drift;
}

}  // namespace detail
}  // namespace darkshower
