#include "darkshower/coupling/named_fixed_point.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/higher_loop_running.hpp"

namespace darkshower::detail {
namespace {

double required(const std::optional<double>& value, const char* key) {
  if (!value) throw InputError(key, "is missing (the fixed_point backend needs it): set it");
  return *value;
}

/// The beta function is -alpha^2 (1 - a)(beta0 + b a + c a^2), with a = alpha/alpha* and beta0 + b + c = gamma/alpha*.
/// Up to this gamma, the last factor has a zero under a = 1. It needs a minimum there, and so b < -2 c.
double least_gamma(const BetaFunction& beta, double alpha_star) {
  const double b = beta.beta0 + beta.beta1 * alpha_star;
  return b < -2 * beta.beta0 ? alpha_star * (beta.beta0 + b + b * b / (4 * beta.beta0)) : 0;
}

/// The solver divides by the highest coefficient.
const RunningOrder& order_for(const BetaFunction& beta) {
  if (beta.beta3 != 0) return four_loop_running;
  return beta.beta2 != 0 ? three_loop_running : two_loop_running;
}

Running from_lambda(const BetaFunction& beta, double t_lambda, bool above_fixed_point) {
  return order_for(beta).from_lambda(beta, t_lambda, above_fixed_point);
}

Running from_alpha(const BetaFunction& beta, double t, double alpha) {
  return order_for(beta).from_alpha(beta, t, alpha);
}

}  // namespace

BetaFunction beta_with_fixed_point(const Theory& theory, const CouplingConfig& config) {
  const double alpha_star = required(config.alpha_star, "coupling.alpha_star");
  const double gamma = required(config.gamma, "coupling.gamma");
  BetaFunction beta(theory.nc, theory.nf);
  if (beta.beta0 <= 0) {
    throw ImpossiblePhysics("theory.nf", fmt::format("SU({}) with {} flavours has no infrared fixed point to flow to "
                                                     "(it is not asymptotically free): use fewer flavours",
                                                     theory.nc, theory.nf));
  }
  if (const double least = least_gamma(beta, alpha_star); gamma <= least) {
    throw ImpossiblePhysics("coupling.gamma",
                            fmt::format("{:g} gives the beta function another zero under alpha* = {:g} (the coupling "
                                        "would stop there): raise it over {:.6g}, or lower coupling.alpha_star",
                                        gamma, alpha_star, least));
  }
  // The two-loop alpha* and gamma leave only rounding.
  const auto unless_rounding = [&](double term) { return std::abs(term) < 1e-13 * beta.beta0 ? 0 : term; };
  const double cubic = unless_rounding(2 * beta.beta0 + beta.beta1 * alpha_star - gamma / alpha_star);
  beta.beta2 = unless_rounding(-(beta.beta0 + beta.beta1 * alpha_star + cubic)) / std::pow(alpha_star, 2);
  beta.beta3 = cubic / std::pow(alpha_star, 3);
  return beta;
}

RunningOrder running_to_fixed_point(const Theory& theory, const CouplingConfig& config) {
  return {from_lambda, from_alpha, beta_with_fixed_point(theory, config)};
}

}  // namespace darkshower::detail
