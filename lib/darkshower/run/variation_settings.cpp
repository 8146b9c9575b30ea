#include "darkshower/run/variation_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace darkshower::detail {
namespace {

VariationSettings not_applicable(std::string reason) {
  return {.remark = std::move(reason)};
}

/// The widest part of the showered range in which 1/alpha runs at under a tenth of the rate that gluons alone give.
Interval flattest_range(const RunPlan& plan, Interval showered) {
  constexpr int steps = 64;
  const double step = (showered.high - showered.low) / steps;
  const double slow = 0.1 * BetaFunction(plan.shower().theory.nc, 0).beta0;
  const auto inverse_alpha = [&](double t) { return 1 / plan.physics().model().curve().alpha_at(t); };
  Interval widest{showered.low, showered.low};
  double start = showered.low;
  for (int i = 1; i <= steps; ++i) {
    const double t = std::min(showered.low + i * step, showered.high);
    if (!(std::abs(inverse_alpha(t) - inverse_alpha(t - step)) < slow * step)) start = t;
    if (t - start > widest.high - widest.low) widest = {start, t};
  }
  return widest;
}

VariationSettings scale(const RunPlan& plan, double factor) {
  VariationSettings variation{{{"shower.scale_factor", factor * plan.shower().scale_factor}}};
  const Interval showered{t_of(plan.shower().cutoff), t_of(plan.shower().hard_scale)};
  const Interval flat = flattest_range(plan, showered);
  if (flat.high - flat.low > (showered.high - showered.low) / 4) {
    variation.remark = fmt::format(
        "alpha hardly runs from {:.4g} to {:.4g} GeV, as at a fixed point, so a scale variation vanishes there, or "
        "nearly: that is no sign of accuracy",
        mu_of(flat.low), mu_of(flat.high));
  }
  return variation;
}

VariationSettings other_shower(const RunPlan& plan) {
  return {{{"shower.model", plan.shower().model == ShowerModel::nll ? "dipole" : "nll"}, {"shower.cmw", nullptr}}};
}

VariationSettings double_cutoff(const Settings& settings) {
  const char* key = settings.is_given("shower.cutoff") ? "shower.cutoff" : "shower.cutoff_factor";
  return {{{key, 2 * settings.get<double>(key)}}};
}

VariationSettings other_loops(const Settings& settings) {
  const auto backend = settings.get<std::string>("coupling.backend");
  if (backend == "exact" || backend == "four_loop") {
    return {{{"coupling.backend", backend == "exact" ? "four_loop" : "exact"}}};
  }
  return not_applicable(fmt::format("it swaps the backends exact and four_loop, and this run has {}", backend));
}

VariationSettings other_tune(const RunPlan& plan) {
  if (plan.hadrons() == nullptr) return not_applicable("this run has no hadrons");
  std::vector<std::string> fixed{"hadrons.a", "hadrons.b", "hadrons.r", "hadrons.sigma", "hadrons.stop_mass"};
  if (std::erase_if(fixed, [&](const std::string& key) { return !plan.settings().is_given(key); }) == 0) {
    return not_applicable("this run sets all five parameters of the string, so a tune has no effect");
  }
  return {{{"hadrons.tune", plan.hadrons()->tune == HadronTune::constituent ? "scaled_qcd" : "constituent"}},
          fixed.empty() ? "" : fmt::format("it leaves what this run sets: {}", fmt::join(fixed, ", "))};
}

}  // namespace

VariationSettings variation_settings(const std::string& name, const RunPlan& central) {
  const Settings& settings = central.settings();
  const Json chosen = settings.value("run.uncertainty");
  if (chosen.is_array() && std::find(chosen.begin(), chosen.end(), name) == chosen.end()) {
    return not_applicable("run.uncertainty leaves it out");
  }
  if (settings.value("analysis.observables").empty()) return not_applicable("this run measures no observable");
  if (name == "scale_up") return scale(central, 2);
  if (name == "scale_down") return scale(central, 0.5);
  if (name == "shower") return other_shower(central);
  if (name == "cutoff") return double_cutoff(settings);
  return name == "loops" ? other_loops(settings) : other_tune(central);
}

}  // namespace darkshower::detail
