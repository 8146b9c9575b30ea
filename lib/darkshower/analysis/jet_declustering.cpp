#include "darkshower/analysis/measures.hpp"

namespace darkshower::measures {
namespace {

/// The first primary declustering that passes soft drop (arXiv:1402.2657), or null.
const Declustering* groomed_splitting(JetView& jet) {
  const AnalysisConfig& config = jet.config();
  for (const Declustering& step : jet.primary_declusterings()) {
    if (step.z > config.soft_drop_z_cut * std::pow(step.angle / config.jets.radius, config.soft_drop_beta))
      return &step;
  }
  return nullptr;
}

/// The declusterings over the kt cut, from `step` down. A soft branch counts only if its own emission does.
int resolved_emissions(JetView& jet, const Declustering& step) {
  if (step.kt < jet.config().lund_kt_cut) return 0;
  int count = 1;
  for (int node = step.softer; !jet.angular_tree().is_input(node);) {
    const Declustering secondary = jet.decluster(node);
    count += resolved_emissions(jet, secondary);
    node = secondary.harder;
  }
  return count;
}

}  // namespace

double soft_drop_mass(JetView& jet) {
  const Declustering* step = groomed_splitting(jet);
  const auto& steps = jet.primary_declusterings();
  if (step != nullptr) return resolved_mass(jet.angular_tree().momentum(step->node));
  return resolved_mass(steps.empty() ? jet.momentum() : jet.angular_tree().momentum(steps.back().harder));
}

double soft_drop_zg(JetView& jet) {
  const Declustering* step = groomed_splitting(jet);
  return step != nullptr ? step->z : no_entry;
}

double soft_drop_rg(JetView& jet) {
  const Declustering* step = groomed_splitting(jet);
  return step != nullptr ? step->angle : no_entry;
}

double lund_multiplicity(JetView& jet) {
  int count = 1;
  for (const Declustering& step : jet.primary_declusterings()) count += resolved_emissions(jet, step);
  return count;
}

void lund_plane(JetView& jet, Entries& entries) {
  for (const Declustering& step : jet.primary_declusterings()) {
    entries.add_to_plane(std::log(jet.config().jets.radius / step.angle), std::log(step.kt));
  }
}

}  // namespace darkshower::measures
