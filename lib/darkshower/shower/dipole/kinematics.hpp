#pragma once

#include <array>
#include <cassert>
#include <cmath>

#include "darkshower/event/leg.hpp"

namespace darkshower {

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
    assert(room() > 0 && std::abs(cos_phi * cos_phi + sin_phi * sin_phi - 1) < 1e-6);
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
                                  kt * detail::transverse(radiator, recoiler, inverse_before, cos_phi, sin_phi);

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

}  // namespace darkshower
