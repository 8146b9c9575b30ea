#pragma once

#include <functional>
#include <string>
#include <vector>

#include "darkshower/coupling/coupling.hpp"

namespace darkshower {

/// alpha as a bare function of t = ln mu^2. It may be NaN or negative where its formula fails.
struct AlphaCurve {
  std::function<double(double t)> alpha_at;
  /// Known jumps and kinks, in rising t. Listing them only saves time: the numerical adapter finds any others.
  std::vector<double> breaks = {};

  [[nodiscard]] bool valid_at(double t) const;
  /// Closely spaced t that cover `range`, with its ends and both sides of each break.
  [[nodiscard]] std::vector<double> probe_points(Interval range) const;
  /// Over those points.
  [[nodiscard]] double largest_in(Interval range) const;
  /// Throws ImpossiblePhysics: alpha fails at `t_bad`, and the message says where near `range` it does not.
  [[noreturn]] void refuse(double t_bad, Interval range) const;
};

}  // namespace darkshower
