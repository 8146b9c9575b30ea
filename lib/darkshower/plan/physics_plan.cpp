#include "darkshower/plan/physics_plan.hpp"

#include <fmt/format.h>

#include "darkshower/results/theory_summary.hpp"
#include "darkshower/shower/branching_coupling.hpp"

namespace darkshower {
namespace {

constexpr double notable_deviation = 0.02;

CouplingModel model_of(const Settings& settings, std::optional<TableSource>& table) {
  settings.check_all_apply();
  const Theory theory = theory_config(settings);
  return {theory, coupling_config(settings, table)};
}

}  // namespace

PhysicsPlan::PhysicsPlan(const Settings& settings)
    : model_(model_of(settings, table_)),
      cutoff_(cutoff_of(settings, model_)),
      scale_factor_(settings.get<double>("shower.scale_factor")) {}

double PhysicsPlan::required_cutoff() const {
  if (cutoff_) return *cutoff_;
  if (model_.running() == nullptr) {
    throw ImpossiblePhysics("shower.cutoff", fmt::format("is needed (the {} backend has no confinement scale): set it",
                                                         model_.config().backend));
  }
  throw ImpossiblePhysics("shower.cutoff",
                          fmt::format("is needed (this {} coupling has no infrared pole, so no confinement scale): set "
                                      "it, or let the theory confine through theory.quark_mass",
                                      name_of(model_.regime())));
}

void PhysicsPlan::check_table_covers(double mu_low, double mu_high) const {
  if (!table_) return;
  const auto& points = model_.config().table;
  const bool starts_late = points.front().mu > mu_low && std::isnan(model_.alpha(mu_low));
  if (!starts_late && (points.back().mu >= mu_high || model_.alpha(mu_high) > 0)) return;
  const std::string fault = fmt::format(
      "does not cover the shower (it is valid from {:.6g} to {:.6g} GeV, and {:.6g} to {:.6g} GeV is needed): extend "
      "it",
      points.front().mu, points.back().mu, mu_low, mu_high);
  if (table_->path.empty()) throw ImpossiblePhysics("coupling.table", fault);
  throw ImpossiblePhysics("coupling.file",
                          fmt::format("{}:{}: the table ends here and {}", table_->path,
                                      starts_late ? table_->lowest_line : table_->highest_line, fault));
}

std::shared_ptr<const Coupling> PhysicsPlan::backend_up_to(double mu_high) const {
  check_table_covers(required_cutoff(), mu_high);
  return model_.between(required_cutoff(), mu_high);
}

std::shared_ptr<const Coupling> PhysicsPlan::coupling_up_to(double hard_scale,
                                                            std::vector<std::string>& warnings) const {
  auto coupling = backend_up_to(hard_scale);
  try {
    if (scale_factor_ > 1) coupling = backend_up_to(scale_factor_ * hard_scale);
  } catch (const ImpossiblePhysics& error) {
    throw ImpossiblePhysics("shower.scale_factor", fmt::format("it takes alpha up to {:.6g} GeV, and then {}",
                                                               scale_factor_ * hard_scale, error.what()));
  }
  // Another fixed point is meant to differ.
  if (model_.config().alpha_star) return coupling;
  const Deviation deviation = model_.deviation_from_exact(required_cutoff(), hard_scale);
  if (std::abs(deviation.relative) > notable_deviation) {
    warnings.push_back(fmt::format(
        "the {} backend differs from the exact two-loop coupling{} by {:+.1f}% at {:.4g} GeV", model_.config().backend,
        model_.running() == nullptr ? " that meets it at the hard scale" : "", 100 * deviation.relative, deviation.mu));
  }
  return coupling;
}

Json detail::showered_theory(const CouplingModel& model, const ShowerConfig& shower,
                             std::shared_ptr<const Coupling> backend) {
  Json theory = theory_summary(model, shower.cutoff, shower.hard_scale);
  if (const auto alpha = largest_branching_alpha(shower, std::move(backend))) {
    theory["max_alpha_nc"] = shower.theory.nc * *alpha;
  }
  return theory;
}

}  // namespace darkshower
