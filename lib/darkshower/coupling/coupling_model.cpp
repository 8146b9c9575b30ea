#include "darkshower/coupling/coupling_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/beta_polynomial.hpp"
#include "darkshower/coupling/numerical_coupling.hpp"

namespace darkshower {
namespace {

BackendResult build_backend(const Theory& theory, const CouplingConfig& config) {
  theory.validate();
  for (const auto& [key, value] : {std::pair{"coupling.lambda", config.lambda},
                                   {"coupling.alpha", config.alpha},
                                   {"coupling.at_scale", config.at_scale},
                                   {"coupling.alpha_star", config.alpha_star},
                                   {"coupling.gamma", config.gamma},
                                   {"theory.confinement_scale", config.confinement_scale}}) {
    if (value && !(*value > 0 && std::isfinite(*value))) throw InputError(key, "must be positive and finite");
  }
  if ((config.alpha_star || config.gamma) && config.backend != "fixed_point") {
    throw InputError(config.alpha_star ? "coupling.alpha_star" : "coupling.gamma",
                     "needs coupling.backend fixed_point: set that, or remove this");
  }
  for (const Backend& backend : backends()) {
    if (backend.name == config.backend) return backend.build(theory, config);
  }
  throw InputError("coupling.backend", fmt::format("there is no backend '{}'", config.backend));
}

/// A pole too far away for a double counts as none.
std::optional<double> representable_scale(double t) {
  return std::isnormal(mu_of(t)) ? std::optional(mu_of(t)) : std::nullopt;
}

}  // namespace

CouplingModel::CouplingModel(const Theory& theory, CouplingConfig config)
    : given_theory_(theory), config_(std::move(config)), backend_(build_backend(theory, config_)) {}

const Stretch* CouplingModel::top_stretch() const {
  const bool reached = running() != nullptr && running()->stretches().back().nf == theory().nf;
  return reached ? &running()->stretches().back() : nullptr;
}

Regime CouplingModel::regime() const {
  if (top_stretch() != nullptr) return top_stretch()->running.regime;
  if (config_.alpha_star) return Regime::conformal_window;
  return detail::BetaPolynomial(BetaFunction(theory().nc, theory().nf), detail::regime_loops(config_.backend)).regime();
}

std::optional<double> CouplingModel::t_lambda() const {
  return top_stretch() != nullptr ? top_stretch()->running.t_lambda : std::nullopt;
}

std::optional<double> CouplingModel::confinement_scale() const {
  if (running() == nullptr) return std::nullopt;
  // Where the user typed the pole, give it back without the rounding of exp(ln x).
  if (config_.confinement_scale) return config_.confinement_scale;
  const double t_pole = running()->domain().low;
  return config_.lambda && t_pole == t_of(*config_.lambda) ? config_.lambda : representable_scale(t_pole);
}

std::optional<double> CouplingModel::landau_pole() const {
  return running() != nullptr ? representable_scale(running()->domain().high) : std::nullopt;
}

/// The running behind a table is only a reference, so its poles do not bind the table.
Interval CouplingModel::poles() const {
  return running() != nullptr && config_.table.empty() ? running()->domain() : Interval{};
}

void CouplingModel::check_cutoff(double cutoff) const {
  if (t_of(cutoff) <= poles().low + 1e-12) {
    throw ImpossiblePhysics("shower.cutoff", fmt::format("the cutoff, {:.6g} GeV, is at or under the confinement "
                                                         "scale (alpha has a pole at {:.6g} GeV): raise it",
                                                         cutoff, mu_of(poles().low)));
  }
}

std::shared_ptr<const Coupling> CouplingModel::between(double cutoff, double hard_scale) const {
  check_cutoff(cutoff);
  const Interval range{t_of(cutoff), t_of(hard_scale)};
  if (range.high >= poles().high - 1e-12) {
    throw ImpossiblePhysics("process.energy",
                            fmt::format("the hard scale, {:.6g} GeV, is at or over the Landau pole (alpha is infinite "
                                        "at {:.6g} GeV): lower the energy or the coupling",
                                        hard_scale, mu_of(poles().high)));
  }
  if (range.low >= range.high) {
    throw ImpossiblePhysics("shower.cutoff",
                            fmt::format("the cutoff, {:.6g} GeV, is not under the hard scale, {:.6g} GeV (nothing "
                                        "could be emitted): lower it, or raise the energy",
                                        cutoff, hard_scale));
  }
  return backend_.closed_form ? backend_.closed_form : std::make_shared<NumericalCoupling>(curve(), range);
}

double CouplingModel::largest_alpha(double mu_low, double mu_high) const {
  return curve().largest_in({t_of(mu_low), t_of(mu_high)});
}

std::shared_ptr<const ThresholdCoupling> CouplingModel::exact_reference(double mu_match) const {
  if (config_.backend == "fixed") return nullptr;
  CouplingConfig reference = config_;
  if (running() == nullptr) {
    reference.at_scale = std::clamp(mu_match, config_.table.front().mu, config_.table.back().mu);
    reference.alpha = alpha(*reference.at_scale);
  }
  try {
    return solve_running(given_theory_, reference, two_loop_running).coupling;
  } catch (const ImpossiblePhysics&) {
    return nullptr;
  }
}

Deviation CouplingModel::deviation_from_exact(double mu_low, double mu_high) const {
  Deviation largest;
  const auto exact = config_.backend == "exact" ? nullptr : exact_reference(mu_high);
  if (!exact) return largest;
  for (const double t : curve().probe_points({t_of(mu_low), t_of(mu_high)})) {
    const double relative = curve().alpha_at(t) / exact->alpha_at(t) - 1;
    if (std::abs(relative) > std::abs(largest.relative)) largest = {relative, mu_of(t)};
  }
  return largest;
}

}  // namespace darkshower
