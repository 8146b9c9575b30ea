#include "darkshower/coupling/higher_loop_running.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/rge_branch.hpp"

namespace darkshower::detail {
namespace {

/// A branch placed on the axis of t. Each call solves an equation, so showers take it through the numerical adapter.
class HigherLoopCoupling final : public Coupling {
 public:
  /// `t_origin` is the pole, if the branch has one.
  HigherLoopCoupling(RgeBranch branch, double t_origin) : branch_(std::move(branch)), t_origin_(t_origin) {}

  [[nodiscard]] double alpha_at(double t) const override {
    return is_inside(t - t_origin_) ? 1 / branch_.x_of_t(t - t_origin_) : undefined;
  }
  [[nodiscard]] double clock_at(double t) const override {
    return is_inside(t - t_origin_) ? branch_.clock_of_t(t - t_origin_) : undefined;
  }
  [[nodiscard]] double t_at(double clock) const override {
    if (is_inside(clock)) return t_origin_ + branch_.t_of_clock(clock);
    return branch_.falls() ? -infinity : infinity;
  }
  [[nodiscard]] Interval domain() const override {
    if (!branch_.has_pole()) return {};
    return branch_.falls() ? Interval{t_origin_, infinity} : Interval{-infinity, t_origin_};
  }

 private:
  /// Takes the branch's own t or clock, which are 0 at a pole.
  [[nodiscard]] bool is_inside(double value) const {
    if (!branch_.has_pole()) return !std::isnan(value);
    return branch_.falls() ? value > 0 : value < 0;
  }

  RgeBranch branch_;
  double t_origin_;
};

/// t_origin - ln Lambda^2. At two loops, ln(mu^2/Lambda^2) tends to x/beta0 + (ln x + ln|alpha*|)/gamma.
std::optional<double> origin_over_lambda(const BetaFunction& beta, const RgeBranch& branch) {
  if (!branch.reaches_zero_coupling()) return branch.has_pole() && !branch.falls() ? std::optional(0.0) : std::nullopt;
  if (beta.beta0 == 0) return std::nullopt;
  return std::log(std::abs(beta.alpha_star())) / beta.gamma() - branch.t_offset_at_zero_coupling();
}

template <int loops>
Running running_on(const BetaFunction& beta, const RgeBranch& branch, double t_origin, std::optional<double> t_lambda) {
  const Regime regime =
      branch.reaches_zero_coupling() ? BetaPolynomial(beta, loops).regime() : Regime::above_fixed_point;
  return {std::make_shared<HigherLoopCoupling>(branch, t_origin), beta, regime, t_lambda};
}

template <int loops>
Running from_lambda(const BetaFunction& beta, double t_lambda, bool above_fixed_point) {
  const auto alpha_star = above_fixed_point ? BetaPolynomial(beta, loops).alpha_star() : std::nullopt;
  const RgeBranch branch(beta, loops, alpha_star ? (1 - 1e-12) / *alpha_star : infinity);
  const auto shift = origin_over_lambda(beta, branch);
  if (!shift) {
    throw ImpossiblePhysics("coupling.above_fixed_point",
                            fmt::format("this running has no Lambda (at {} loops it ends at a second fixed point, and "
                                        "at no pole): use coupling.alpha with coupling.at_scale",
                                        loops));
  }
  return running_on<loops>(beta, branch, t_lambda + *shift, t_lambda);
}

template <int loops>
Running from_alpha(const BetaFunction& beta, double t, double alpha) {
  for (const double x : BetaPolynomial(beta, loops).fixed_points()) {
    // Within the rounding of a typed alpha*, the side of the fixed point means nothing.
    if (std::abs(alpha * x - 1) < 1e-14) return {make_fixed_coupling(alpha), beta, Regime::fixed_point, std::nullopt};
  }
  const RgeBranch branch(beta, loops, 1 / alpha);
  const double t_origin = t - branch.t_of_x(1 / alpha);
  const auto shift = origin_over_lambda(beta, branch);
  return running_on<loops>(beta, branch, t_origin, shift ? std::optional(t_origin - *shift) : std::nullopt);
}

}  // namespace

const RunningOrder three_loop_running{from_lambda<3>, from_alpha<3>};
const RunningOrder four_loop_running{from_lambda<4>, from_alpha<4>};

}  // namespace darkshower::detail
