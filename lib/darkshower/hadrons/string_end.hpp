#pragma once

#include <optional>

#include "darkshower/hadrons/break_finder.hpp"

namespace darkshower::detail {

/// The last break at one end of a string, which moves inwards with each hadron.
class StringEnd {
 public:
  /// `least_mass2` is as for BreakFinder::find.
  StringEnd(const RaysFromEnd& rays, int flavour, double least_mass2)
      : rays_(rays), flavour_(flavour), least_mass2_(least_mass2) {}

  /// For the first break of a loop, which lies in its first dipole.
  void start_at(double near_left, double far_taken, const Kick& kick);

  [[nodiscard]] int flavour() const { return flavour_; }
  [[nodiscard]] const Leg& near_ray() const { return rays_.near(place_.near_dipole); }
  [[nodiscard]] double transverse_mass2(double mass, const Kick& kick) const;
  /// The pT that the last break gives to the next hadron.
  [[nodiscard]] LightCone kick_in(const AxisFrame& frame) const;
  /// Its momentum, which cancels that of the hadron before exactly. kick_in is good only to the boost times 1e-16.
  [[nodiscard]] const ThreeVector& kick_momentum() const { return kick_momentum_; }

  /// Moves on to a break of this flavour and kick, with (1 - z)/z = `odds`. Returns the momentum of the hadron between
  /// the two breaks, or nothing if the string has no such place.
  std::optional<ThreeVector> step(int flavour, double mass, const Kick& kick, double odds);

  /// Whether this end has taken some of the rays that are near to the other, and that the other has taken too.
  [[nodiscard]] bool has_passed(const StringEnd& other) const;
  /// The sum of the near rays that neither end has taken.
  [[nodiscard]] Leg near_rays_left(const StringEnd& other) const;

 private:
  /// Along the direction of the break from the origin, which the next hadron is near.
  [[nodiscard]] AxisFrame own_frame() const;

  RaysFromEnd rays_;
  int flavour_;
  double least_mass2_;
  BreakPlace place_;
  Kick kick_;
  ThreeVector kick_momentum_;
  double gamma_ = 0;
};

}  // namespace darkshower::detail
