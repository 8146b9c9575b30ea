#include "darkshower/analysis/measures.hpp"

namespace darkshower {
namespace {

bool is_lepton_collider(const JetView& jet) {
  return !is_hadron_collider(jet.config().jets.algorithm);
}

double lund_eta(const JetView& jet, const Declustering& step) {
  return std::log(is_lepton_collider(jet) ? 1 / std::tan(step.angle / 2) : jet.config().jets.radius / step.angle);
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
int resolved_emissions(JetView& jet, int node, double kt_cut) {
  int count = 0;
  follow_lund_branch(jet, node, [&](const Declustering& step) {
    if (step.kt >= kt_cut) count += 1 + resolved_emissions(jet, step.softer, kt_cut);
  });
  return count;
}

}  // namespace

double detail::soft_drop(JetView& jet, double z_cut, double beta, Groomed quantity) {
  const std::vector<Declustering>& steps = jet.primary_declusterings();
  for (const Declustering& step : steps) {
    if (!(step.z > z_cut * (beta == 0 ? 1 : std::pow(step.angle / jet.config().jets.radius, beta)))) continue;
    if (quantity == Groomed::mass) return jet.mass_of(step.node);
    return quantity == Groomed::zg ? step.z : step.angle;
  }
  if (quantity != Groomed::mass) return no_entry;
  return steps.empty() ? jet.mass() : jet.mass_of(steps.back().harder);
}

double detail::lund_multiplicity(JetView& jet, double kt_cut) {
  return 1 + resolved_emissions(jet, jet.angular_tree().root(), kt_cut);
}

namespace measures {

double soft_drop_mass(JetView& jet) {
  return soft_drop(jet, jet.config().soft_drop_z_cut, jet.config().soft_drop_beta, detail::Groomed::mass);
}

double soft_drop_zg(JetView& jet) {
  return soft_drop(jet, jet.config().soft_drop_z_cut, jet.config().soft_drop_beta, detail::Groomed::zg);
}

double soft_drop_rg(JetView& jet) {
  return soft_drop(jet, jet.config().soft_drop_z_cut, jet.config().soft_drop_beta, detail::Groomed::rg);
}

double lund_multiplicity(JetView& jet) {
  return detail::lund_multiplicity(jet, jet.config().lund_kt_cut);
}

void lund_plane(JetView& jet, Entries& entries) {
  follow_lund_branch(jet, jet.angular_tree().root(),
                     [&](const Declustering& step) { entries.add_to_plane(lund_eta(jet, step), std::log(step.kt)); });
}

void lund_density(JetView& jet, Entries& entries) {
  const std::array<double, 2>& strip = jet.config().lund_strip;
  follow_lund_branch(jet, jet.angular_tree().root(), [&](const Declustering& step) {
    const double eta = lund_eta(jet, step);
    if (eta >= strip[0] && eta < strip[1]) entries.add(std::log(step.kt), 1 / (strip[1] - strip[0]));
  });
}

}  // namespace measures
}  // namespace darkshower
