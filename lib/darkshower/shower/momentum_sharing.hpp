#pragma once

#include <algorithm>
#include <cmath>

#include "darkshower/event/four_vector.hpp"

namespace darkshower::detail {

/// Makes two systems the decay of a particle: each keeps its mass, and is boosted as a whole along their axis.
class MomentumSharing {
 public:
  /// The particle has this mass and, in the frame of the results, this momentum. It is heavier than the two together.
  MomentumSharing(const FourVector& first, const FourVector& second, double mass, const FourVector& momentum)
      : total_(first + second), total_mass_(total_.mass()), mass_(mass), momentum_(momentum) {
    const FourVector a = first.boosted_to(total_, total_mass_);
    const FourVector b = second.boosted_to(total_, total_mass_);
    const double before = norm(a.p);
    if (before > 0) axis_ = (1 / before) * a.p;
    const double energy = (mass * mass + a.mass2() - b.mass2()) / (2 * mass);
    const double after = std::sqrt(std::max(0.0, energy * energy - a.mass2()));
    first_gain_ = (energy + after) / (a.e + before);
    second_gain_ = (b.e + before) / (mass - energy + after);
  }

  /// These move a member of either system.
  [[nodiscard]] FourVector in_first(const FourVector& k) const { return moved(k, first_gain_); }
  [[nodiscard]] FourVector in_second(const FourVector& k) const { return moved(k, second_gain_); }

 private:
  /// A factor on E + p along the axis is a boost that a system without mass can take too.
  [[nodiscard]] FourVector moved(const FourVector& given, double gain) const {
    const FourVector k = given.boosted_to(total_, total_mass_);
    const double along = dot(k.p, axis_);
    const double plus = (k.e + along) * gain;
    const double minus = (k.e - along) / gain;
    return FourVector{k.p + ((plus - minus) / 2 - along) * axis_, (plus + minus) / 2}.boosted_from(momentum_, mass_);
  }

  FourVector total_;
  double total_mass_;
  double mass_;
  FourVector momentum_;
  ThreeVector axis_{0, 0, 1};
  double first_gain_ = 1;
  double second_gain_ = 1;
};

}  // namespace darkshower::detail
