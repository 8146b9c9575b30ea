#include "darkshower/coupling/boundary_condition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/coupling/bisection.hpp"

namespace darkshower {
namespace {

constexpr const char* confinement_key = "theory.confinement_scale";

void check_consistent(const Theory& theory, const CouplingConfig& config) {
  if (config.lambda && config.alpha) {
    throw InputError("coupling.alpha", "conflicts with coupling.lambda (each fixes the coupling): give one of them");
  }
  if (config.alpha && !config.at_scale) {
    throw InputError("coupling.alpha", "has no scale (the coupling runs): add coupling.at_scale");
  }
  if (config.at_scale && !config.alpha) {
    throw InputError("coupling.at_scale", "is the scale of coupling.alpha, which is not set: add it, or remove this");
  }
  if (config.above_fixed_point && !config.lambda) {
    throw InputError("coupling.above_fixed_point", "needs coupling.lambda (otherwise alpha itself picks the side)");
  }
  const bool coupling_given = config.lambda || config.alpha;
  if (!coupling_given && !config.confinement_scale) {
    throw InputError("coupling.lambda",
                     "nothing fixes the coupling: set coupling.lambda, coupling.alpha with coupling.at_scale, or "
                     "theory.confinement_scale");
  }
  if (coupling_given && config.confinement_scale && !theory.quark_masses.empty()) {
    throw InputError(confinement_key,
                     "conflicts with theory.quark_mass (with the coupling given, it sets the quark mass): remove one "
                     "of the three");
  }
}

ThresholdCoupling from_lambda(const Theory& theory, const CouplingConfig& config, const RunningOrder& order) {
  const BetaFunction beta = order.beta_of(theory.nc, theory.nf);
  if (beta.beta0 == 0) {
    throw ImpossiblePhysics("coupling.lambda",
                            "this theory has no Lambda (beta0 = 0): use coupling.alpha with coupling.at_scale");
  }
  const Running top = order.from_lambda(beta, t_of(*config.lambda), config.above_fixed_point);
  if (config.above_fixed_point && top.regime != Regime::above_fixed_point) {
    throw ImpossiblePhysics("coupling.above_fixed_point", "this running has no fixed point: remove the setting");
  }
  if (theory.nf > 0 && detail::sorted_t_masses(theory).back() >= top.coupling->domain().high) {
    throw ImpossiblePhysics("coupling.lambda",
                            "gives an ultraviolet pole at or under a quark mass (no scale has every flavour active): "
                            "raise it, or use coupling.alpha with coupling.at_scale");
  }
  return {theory, order, top, infinity};
}

ThresholdCoupling from_given_coupling(const Theory& theory, const CouplingConfig& config, const RunningOrder& order) {
  if (config.lambda) return from_lambda(theory, config, order);
  const double t = t_of(*config.at_scale);
  const BetaFunction beta = order.beta_of(theory.nc, theory.active_flavours(*config.at_scale));
  return {theory, order, order.from_alpha(beta, t, *config.alpha), t};
}

ThresholdCoupling from_pole(const Theory& theory, double pole, const RunningOrder& order) {
  // A quark whose mass equals the pole is active everywhere above it.
  const double just_above = pole * (1 + 1e-13);
  const int nf = theory.active_flavours(just_above);
  const BetaFunction beta = order.beta_of(theory.nc, nf);
  if (beta.beta0 > 0) {
    // Past two loops, the pole is not at Lambda.
    const double t_pole_over_lambda = order.from_lambda(beta, 0, false).coupling->domain().low;
    if (std::isfinite(t_pole_over_lambda)) {
      return {theory, order, order.from_lambda(beta, t_of(pole) - t_pole_over_lambda, false), t_of(just_above)};
    }
  }
  throw ImpossiblePhysics(confinement_key,
                          fmt::format("SU({}) with {} active flavours does not confine: give the coupling too, so "
                                      "that this sets the quark mass, or set a theory.quark_mass above it",
                                      theory.nc, nf));
}

Theory with_common_mass(const Theory& theory, double mass) {
  return {theory.nc, theory.nf, std::vector<double>(theory.nf, mass)};
}

/// The pole rises with the quark mass and lies under it, so there is at most one solution.
double mass_for_pole(const Theory& theory, const CouplingConfig& config, const RunningOrder& order) {
  const double t_target = t_of(*config.confinement_scale);
  const Interval massless = from_given_coupling(theory, config, order).domain();
  if (std::abs(massless.low - t_target) < 1e-12) return 0;
  if (!config.thresholds) {
    throw InputError(confinement_key, "cannot set the quark mass with coupling.thresholds off: remove one of them");
  }
  if (massless.low > t_target) {
    throw ImpossiblePhysics(confinement_key,
                            fmt::format("no quark mass gives it (massless quarks already confine at {:.6g} GeV, and "
                                        "mass raises that): lower the coupling, or leave the coupling open",
                                        mu_of(massless.low)));
  }
  const auto pole_is_too_low = [&](double t_mass) {
    return from_given_coupling(with_common_mass(theory, mu_of(t_mass)), config, order).domain().low < t_target;
  };
  const double t_heaviest = std::min(t_of(limits::largest_scale), massless.high - 1e-9);
  if (t_heaviest <= t_target || pole_is_too_low(t_heaviest)) {
    throw ImpossiblePhysics(confinement_key, fmt::format("no quark mass up to {:.3g} GeV gives it (the coupling is too "
                                                         "weak): lower it, or raise the coupling",
                                                         mu_of(t_heaviest)));
  }
  return mu_of(last_true(pole_is_too_low, t_target, t_heaviest));
}

}  // namespace

SolvedRunning solve_running(const Theory& theory, const CouplingConfig& config, const RunningOrder& order) {
  check_consistent(theory, config);
  const bool coupling_given = config.lambda || config.alpha;
  const Theory solved = coupling_given && config.confinement_scale
                            ? with_common_mass(theory, mass_for_pole(theory, config, order))
                            : theory;
  const Theory in_running = config.thresholds ? solved : Theory{theory.nc, theory.nf};
  return {solved, std::make_shared<ThresholdCoupling>(coupling_given
                                                          ? from_given_coupling(in_running, config, order)
                                                          : from_pole(in_running, *config.confinement_scale, order))};
}

}  // namespace darkshower
