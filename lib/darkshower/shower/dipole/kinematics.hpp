#pragma once

#include <array>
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

/// Squared masses of the partons in radiator + recoiler -> kept + emitted + recoiler.
struct BranchingMasses {
  double radiator = 0;
  double recoiler = 0;
  double kept = 0;
  double emitted = 0;
};

/// The phase space and momenta of one branching with local recoil (hep-ph/0408302); docs/shower.md derives them.
///
/// In the dipole's rest frame the recoiler keeps its direction, and the emitted parton has the share y = 1 - xi of the
/// pair's energy. Every momentum is a sum of the two old ones and a transverse vector, so nothing is boosted.
class BranchingKinematics {
 public:
  /// `dipole` is 2 p_radiator.p_recoiler, and `virtuality` the pair's squared mass less the radiator's.
  BranchingKinematics(double dipole, double virtuality, double y, const BranchingMasses& masses)
      : masses_(masses),
        dipole_(dipole),
        y_(y),
        s_(dipole + masses.radiator + masses.recoiler),
        pair_mass2_(virtuality + masses.radiator),
        dipole_after_(dipole - virtuality),
        pair_energy_(dipole + virtuality + 2 * masses.radiator),
        overlap_(virtuality + (masses.radiator + masses.emitted - masses.kept)),
        kallen_after_(dipole_after_ * dipole_after_ - 4 * pair_mass2_ * masses.recoiler) {}

  /// The dipole's squared mass.
  [[nodiscard]] double s() const { return s_; }

  /// Positive exactly if the branching is inside the phase space. Trials can have y > 1, and so a negative virtuality.
  [[nodiscard]] double room() const {
    const double kt2_times_kallen = pair_energy_ * pair_energy_ * y_ * (overlap_ - y_ * pair_mass2_) -
                                    s_ * overlap_ * overlap_ - masses_.emitted * kallen_after_;
    return std::min(std::min(dipole_after_, kallen_after_), std::min(overlap_, kt2_times_kallen));
  }

  /// Moves the radiator and recoiler, and returns the emitted parton. (cos_phi, sin_phi) is its azimuth.
  Leg apply(Leg& radiator, Leg& recoiler, double cos_phi, double sin_phi) const {
    // The square roots of the Kallen functions: 2 sqrt(s) times the recoiler's momentum before and after.
    double before = dipole_;
    double after = dipole_after_;
    // E - |p| of the pair, times 2 sqrt(s).
    double pair_minus = 2 * pair_mass2_;
    if (masses_.recoiler > 0) {
      before = std::sqrt(dipole_ * dipole_ - 4 * masses_.radiator * masses_.recoiler);
      after = std::sqrt(kallen_after_);
      pair_minus = 4 * s_ * pair_mass2_ / (pair_energy_ + after);
    }
    const double inverse = 1 / (before * after * s_);
    const double inverse_before = inverse * after * s_;
    const double inverse_after = inverse * before * s_;
    const double half_inverse_s = 0.5 * inverse * before * after;

    // A vector with energy e and momentum z along the radiator, both times 2 sqrt(s), as shares of the old momenta.
    const auto shares = [&](double e, double z) {
      return std::array{(e + z * inverse_before * (dipole_ + 2 * masses_.recoiler)) * half_inverse_s,
                        (e - z * inverse_before * (dipole_ + 2 * masses_.radiator)) * half_inverse_s};
    };
    const double emitted_energy = y_ * pair_energy_;
    // Taking z and kT from the same E - z keeps the parton on shell, however ill-defined the pair's direction is.
    const double emitted_minus = (2 * s_ * overlap_ - emitted_energy * pair_minus) * inverse_after;
    const double kt2 = emitted_minus * (emitted_energy - 0.5 * emitted_minus) * half_inverse_s - masses_.emitted;
    const auto emitted = shares(emitted_energy, emitted_energy - emitted_minus);

    const ThreeVector p_radiator = radiator.energy * radiator.velocity;
    const ThreeVector p_recoiler = recoiler.energy * recoiler.velocity;
    const double kt = std::sqrt(std::max(0.0, kt2));
    const ThreeVector p_emitted = emitted[0] * p_radiator + emitted[1] * p_recoiler +
                                  kt * transverse(radiator, recoiler, inverse_before, cos_phi, sin_phi);

    ThreeVector p_pair;
    if (masses_.recoiler > 0) {
      const auto recoil = shares(dipole_after_ + 2 * masses_.recoiler, -after);
      p_pair = (1 - recoil[0]) * p_radiator + (1 - recoil[1]) * p_recoiler;
      recoiler = Leg::from(recoil[0] * p_radiator + recoil[1] * p_recoiler, masses_.recoiler);
    } else {
      const double kept_share = after * inverse_before;
      p_pair = p_radiator + (1 - kept_share) * p_recoiler;
      recoiler.energy *= kept_share;
    }
    radiator = Leg::from(p_pair - p_emitted, masses_.kept);
    return Leg::from(p_emitted, masses_.emitted);
  }

 private:
  /// The space part of a unit four-vector orthogonal to both legs. The legs share their velocity across the axis of
  /// their difference; in the frame that moves with it they are collinear, and the vector is purely spatial.
  static ThreeVector transverse(const Leg& a, const Leg& b, double inverse_kallen_root, double cos_phi,
                                double sin_phi) {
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

  BranchingMasses masses_;
  double dipole_;
  double y_;
  double s_;
  double pair_mass2_;
  /// 2 p_pair.p_recoiler.
  double dipole_after_;
  /// 2 sqrt(s) times the pair's energy.
  double pair_energy_;
  /// 2 p_pair.p_emitted.
  double overlap_;
  double kallen_after_;
};

/// With r^2 = pT^2/reach, every allowed branching at either end has r < xi < 1 - r. Without masses, reach is s.
inline double dipole_reach(const Leg& a, const Leg& b) {
  return twice_dot(a, b) + 2 * std::max(a.mass2(), b.mass2());
}

}  // namespace darkshower
