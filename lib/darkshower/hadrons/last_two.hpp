#pragma once

#include <optional>
#include <span>

#include "darkshower/hadrons/string_end.hpp"
#include "darkshower/hadrons/string_model.hpp"
#include "darkshower/hadrons/two_body.hpp"

namespace darkshower::detail {

/// What is left between the two ends of a string, as one straight piece with the pT of their breaks.
class StringRest {
 public:
  StringRest(const StringEnd& quark, const StringEnd& antiquark);

  [[nodiscard]] double mass2() const { return long_mass2_ + (kicks_[0] + kicks_[1]).mass2(); }
  /// Gives the mesons their momenta, with `kick` from the break between them. False if they do not fit.
  bool share(MesonPair& mesons, const Kick& kick, double b, RandomStream& random) const;

 private:
  RayPair rays_;
  AxisFrame frame_;
  LightCone plus_;
  LightCone minus_;
  /// Across the rays.
  std::array<LightCone, 2> kicks_;
  std::array<ThreeVector, 2> kick_momenta_;
  /// The squared mass of the part along the rays. The kicks may have parts there too, and so scale the rays.
  double long_mass2_;
  double of_plus_ = 1;
  double of_minus_ = 1;
};

/// Gives two mesons all the momentum of a short string, in which they must fit: isotropically, but damped in the pT
/// to the string's axis.
void decay_short_string(std::span<const Leg> partons, const StringModel& model, MesonPair& mesons,
                        RandomStream& random);

}  // namespace darkshower::detail
