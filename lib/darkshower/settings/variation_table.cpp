#include "darkshower/settings/variation_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

VariationSettings not_applicable(std::string reason) {
  return {.remark = std::move(reason)};
}

/// The widest part of the showered range in which 1/alpha runs at under a tenth of the rate that gluons alone give.
Interval flattest_range(const CentralRun& run, Interval showered) {
  constexpr int steps = 64;
  const double step = (showered.high - showered.low) / steps;
  const double slow = 0.1 * BetaFunction(run.shower.theory.nc, 0).beta0;
  const auto inverse_alpha = [&](double t) { return 1 / run.model.curve().alpha_at(t); };
  Interval widest{showered.low, showered.low};
  double start = showered.low;
  for (int i = 1; i <= steps; ++i) {
    const double t = std::min(showered.low + i * step, showered.high);
    if (!(std::abs(inverse_alpha(t) - inverse_alpha(t - step)) < slow * step)) start = t;
    if (t - start > widest.high - widest.low) widest = {start, t};
  }
  return widest;
}

VariationSettings scale(const CentralRun& run, double factor) {
  VariationSettings variation{{{"shower.scale_factor", factor * run.shower.scale_factor}}};
  const Interval showered{t_of(run.shower.cutoff), t_of(run.shower.hard_scale)};
  const Interval flat = flattest_range(run, showered);
  if (flat.high - flat.low > (showered.high - showered.low) / 4) {
    variation.remark = fmt::format(
        "alpha hardly runs from {:.4g} to {:.4g} GeV, as at a fixed point, so a scale variation vanishes there, or "
        "nearly: that is no sign of accuracy",
        mu_of(flat.low), mu_of(flat.high));
  }
  return variation;
}

VariationSettings other_shower(const CentralRun& run) {
  return {{{"shower.model", run.shower.model == ShowerModel::nll ? "dipole" : "nll"}, {"shower.cmw", nullptr}}};
}

VariationSettings double_cutoff(const CentralRun& run) {
  const char* key = run.settings.is_given("shower.cutoff") ? "shower.cutoff" : "shower.cutoff_factor";
  return {{{key, 2 * run.settings.get<double>(key)}}};
}

VariationSettings other_loops(const CentralRun& run) {
  const auto backend = run.settings.get<std::string>("coupling.backend");
  if (backend == "exact" || backend == "four_loop") {
    return {{{"coupling.backend", backend == "exact" ? "four_loop" : "exact"}}};
  }
  if (backend == "fixed_point") {
    return {{{"coupling.backend", "exact"}, {"coupling.alpha_star", nullptr}, {"coupling.gamma", nullptr}}};
  }
  return not_applicable(
      fmt::format("it is for the backends exact, four_loop and fixed_point, and this run has {}", backend));
}

VariationSettings other_tune(const CentralRun& run) {
  if (!has_hadrons(run.settings)) return not_applicable("this run has no hadrons");
  std::vector<std::string> fixed{"hadrons.a", "hadrons.b", "hadrons.r", "hadrons.sigma", "hadrons.stop_mass"};
  if (std::erase_if(fixed, [&](const std::string& key) { return !run.settings.is_given(key); }) == 0) {
    return not_applicable("this run sets all five parameters of the string, so a tune has no effect");
  }
  return {{{"hadrons.tune", run.settings.value("hadrons.tune") == "constituent" ? "scaled_qcd" : "constituent"}},
          fixed.empty() ? "" : fmt::format("it leaves what this run sets: {}", fmt::join(fixed, ", "))};
}

}  // namespace

std::span<const VariationKind> variation_kinds() {
  static constexpr std::array kinds{VariationKind{"scale_up", [](const CentralRun& run) { return scale(run, 2); }},
                                    VariationKind{"scale_down", [](const CentralRun& run) { return scale(run, 0.5); }},
                                    VariationKind{"shower", other_shower},
                                    VariationKind{"cutoff", double_cutoff},
                                    VariationKind{"loops", other_loops},
                                    VariationKind{"hadrons", other_tune}};
  return kinds;
}

std::vector<std::string> variation_names() {
  std::vector<std::string> names;
  for (const VariationKind& kind : variation_kinds()) names.emplace_back(kind.name);
  return names;
}

}  // namespace darkshower::detail
