#include "darkshower/analysis/measures.hpp"

namespace darkshower::measures {
namespace {

/// The first primary declustering that passes soft drop (arXiv:1402.2657), or null.
const Declustering* groomed_splitting(JetView& jet) {
  const AnalysisConfig& config = jet.config();
  for (const Declustering& step : jet.primary_declusterings()) {
    const double beta = config.soft_drop_beta;
    if (step.z > config.soft_drop_z_cut * (beta == 0 ? 1 : std::pow(step.angle / config.jets.radius, beta)))
      return &step;
  }
  return nullptr;
}

bool is_lepton_collider(const JetView& jet) {
  return !is_hadron_collider(jet.config().jets.algorithm);
}

/// Visits each step along the harder branch from `node`. For e+e- that is the one of larger |p|, as in fjcontrib's
/// LundEEGenerator; with masses it need not be the one of larger energy, which soft drop follows.
template <class Visit>
void follow_lund_branch(JetView& jet, int node, const Visit& visit) {
  const Clustering& tree = jet.angular_tree();
  while (!tree.is_input(node)) {
    Declustering step = jet.decluster(node);
    if (is_lepton_collider(jet) && norm2(tree.momentum(step.harder).p) < norm2(tree.momentum(step.softer).p)) {
      std::swap(step.harder, step.softer);
    }
    visit(step);
    node = step.harder;
  }
}

/// The declusterings over the kt cut under `node`. A soft branch counts only if its own emission does.
int resolved_emissions(JetView& jet, int node) {
  int count = 0;
  follow_lund_branch(jet, node, [&](const Declustering& step) {
    if (step.kt >= jet.config().lund_kt_cut) count += 1 + resolved_emissions(jet, step.softer);
  });
  return count;
}

}  // namespace

double soft_drop_mass(JetView& jet) {
  const Declustering* step = groomed_splitting(jet);
  const auto& steps = jet.primary_declusterings();
  if (step != nullptr) return jet.mass_of(step->node);
  return steps.empty() ? jet.mass() : jet.mass_of(steps.back().harder);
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
  return 1 + resolved_emissions(jet, jet.angular_tree().root());
}

void lund_plane(JetView& jet, Entries& entries) {
  follow_lund_branch(jet, jet.angular_tree().root(), [&](const Declustering& step) {
    const double inverse_angle =
        is_lepton_collider(jet) ? 1 / std::tan(step.angle / 2) : jet.config().jets.radius / step.angle;
    entries.add_to_plane(std::log(inverse_angle), std::log(step.kt));
  });
}

}  // namespace darkshower::measures
