#include "darkshower/shower/branching_coupling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/numerical_coupling.hpp"

namespace darkshower::detail {
namespace {

using std::numbers::pi;

bool changes_coupling(const ShowerConfig& config) {
  return config.uses_cmw() || config.scale_factor != 1;
}

Interval showered_range(const ShowerConfig& config) {
  return {t_of(config.cutoff), t_of(config.hard_scale)};
}

/// The two-loop term of soft emission. It multiplies alpha: a shift of Lambda or mu would vanish at a fixed point.
double with_cmw_term(double alpha, int nc, int active_flavours, double t) {
  const double k = nc * (67.0 / 18 - pi * pi / 6) - 5.0 * active_flavours / 9;
  const double factor = 1 + k * alpha / (2 * pi);
  if (factor <= 0) {
    throw ImpossiblePhysics(
        "shower.cmw", fmt::format("the CMW coupling alpha (1 + K alpha/2 pi) is not positive at pT = {:.6g} GeV (alpha "
                                  "is {:.4g}, and K is {:.4g} for {} flavours): lower the coupling, or set it to false",
                                  mu_of(t), alpha, k, active_flavours));
  }
  return alpha * factor;
}

AlphaCurve branching_curve(const ShowerConfig& config, std::shared_ptr<const Coupling> backend) {
  if (!(config.scale_factor > 0 && std::isfinite(config.scale_factor))) {
    throw InputError("shower.scale_factor", "must be positive and finite");
  }
  const double shift = t_of(config.scale_factor);
  const Interval taken{t_of(config.cutoff), t_of(std::max(config.cutoff, config.scale_factor * config.hard_scale))};
  if (!(taken.high <= backend->domain().high && backend->alpha_at(taken.high) > 0)) {
    throw ImpossiblePhysics("shower.scale_factor",
                            fmt::format("the coupling is not valid at {:.6g} GeV, which is this factor times the hard "
                                        "scale: lower it",
                                        mu_of(taken.high)));
  }
  const std::vector<double> t_masses = sorted_t_masses(config.theory);
  std::vector<double> breaks{taken.low - shift};
  for (const double t : t_masses) breaks.insert(breaks.end(), {t, t - shift});
  std::sort(breaks.begin(), breaks.end());
  const auto alpha_at = [=, backend = std::move(backend), nc = config.theory.nc, cmw = config.uses_cmw()](double t) {
    const double alpha = backend->alpha_at(std::clamp(t + shift, taken.low, taken.high));
    if (!cmw) return alpha;
    const auto active = std::lower_bound(t_masses.begin(), t_masses.end(), t) - t_masses.begin();
    return with_cmw_term(alpha, nc, static_cast<int>(active), t);
  };
  return {alpha_at, std::move(breaks)};
}

}  // namespace

std::shared_ptr<const Coupling> branching_coupling(const ShowerConfig& config,
                                                   std::shared_ptr<const Coupling> backend) {
  if (!changes_coupling(config)) return backend;
  // The CMW term squares a large alpha, so only the relative error of the clock can be small.
  return std::make_shared<NumericalCoupling>(branching_curve(config, std::move(backend)), showered_range(config),
                                             infinity);
}

std::optional<double> largest_branching_alpha(const ShowerConfig& config, std::shared_ptr<const Coupling> backend) {
  if (!changes_coupling(config)) return std::nullopt;
  return branching_curve(config, std::move(backend)).largest_in(showered_range(config));
}

}  // namespace darkshower::detail
