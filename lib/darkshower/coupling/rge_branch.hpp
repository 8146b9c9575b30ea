#pragma once

#include <complex>
#include <vector>

#include "darkshower/coupling/beta_polynomial.hpp"
#include "darkshower/coupling/coupling.hpp"

namespace darkshower::detail {

/// The solution of the RGE at three or four loops between two neighbouring fixed points, or a pole or alpha = 0.
///
/// By partial fractions, t and the clock are each a polynomial in x = 1/alpha plus a sum of R ln(1 - x/zero). Both
/// vanish at x = 0. Near a fixed point x runs out of digits long before t does, so a point of the branch is named by
/// a parameter s, from which the logarithm of the distance to either end follows without a subtraction.
class RgeBranch {
 public:
  /// The branch that holds this x, which may be infinite, but no fixed point.
  RgeBranch(const BetaFunction& beta, int loops, double x);

  [[nodiscard]] bool reaches_zero_coupling() const { return std::isinf(x_.high); }
  [[nodiscard]] bool has_pole() const { return x_.low == 0; }
  /// Whether alpha falls as mu rises.
  [[nodiscard]] bool falls() const { return falls_; }

  [[nodiscard]] double t_of_x(double x) const { return time_.at(point_at_x(x)); }
  /// Where alpha -> 0, t tends to x/beta0 - (beta1/beta0^2) ln x plus this.
  [[nodiscard]] double t_offset_at_zero_coupling() const;

  /// These need a t, or a clock, on this side of the pole.
  [[nodiscard]] double x_of_t(double t) const { return solve(time_, t).x; }
  [[nodiscard]] double clock_of_t(double t) const { return clock_.at(solve(time_, t)); }
  [[nodiscard]] double t_of_clock(double clock) const { return time_.at(solve(clock_, clock)); }

 private:
  using Terms = std::array<std::complex<double>, 3>;

  struct Point {
    double x;
    /// ln(1 - x/zero) of each zero.
    Terms logarithms;
  };

  struct Integral {
    double linear = 0;
    double quadratic = 0;
    Terms residues = {};

    [[nodiscard]] double at(const Point& point) const;
  };

  [[nodiscard]] Point point_at_x(double x) const;
  [[nodiscard]] Point point_at_s(double s) const;
  [[nodiscard]] Point solve(const Integral& integral, double value) const;

  std::vector<std::complex<double>> zeros_;
  Interval x_{0, infinity};
  bool falls_;
  Integral time_;
  Integral clock_;
};

}  // namespace darkshower::detail
