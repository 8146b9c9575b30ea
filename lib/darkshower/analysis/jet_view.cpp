#include "darkshower/analysis/jet_view.hpp"

#include <cassert>
#include <numbers>
#include <numeric>

namespace darkshower {
namespace {

/// Whether E^2 - p^2 has lost more than half of its digits.
bool is_narrow(const FourVector& k) {
  return k.mass2() < 1e-8 * k.e * k.e;
}

}  // namespace

double rapidity(const FourVector& k) {
  const double forward = k.e + std::abs(k.p.z);
  const double transverse_mass2 = k.p.x * k.p.x + k.p.y * k.p.y + std::max(0.0, k.mass2());
  return std::copysign(0.5 * std::log(forward * forward / std::max(transverse_mass2, 1e-100)), k.p.z);
}

double resolved_mass(const FourVector& k) {
  if (k.e == 0) return 0;
  const double quantum = std::ldexp(1.0, std::ilogb(k.e * k.e) - 46);
  return std::sqrt(std::max(0.0, quantum * std::round(k.mass2() / quantum)));
}

JetView::JetView(const FourVector& momentum, std::vector<FourVector> constituent_momenta, const AnalysisConfig& config)
    : JetView(momentum, std::move(constituent_momenta), {}, config) {}

JetView::JetView(const FourVector& momentum, std::vector<FourVector> constituent_momenta,
                 std::vector<double> squared_masses, const AnalysisConfig& config)
    : config_(&config),
      hadron_collider_(is_hadron_collider(config.jets.algorithm)),
      momentum_(momentum),
      momenta_(std::move(constituent_momenta)),
      squared_masses_(std::move(squared_masses)) {}

double JetView::mass() const {
  if (!is_narrow(momentum_)) return resolved_mass(momentum_);
  std::vector<int> all(momenta_.size());
  std::iota(all.begin(), all.end(), 0);
  return narrow_mass(momentum_, all);
}

double JetView::mass_of(int node) {
  const FourVector total = angular_tree().momentum(node);
  if (!is_narrow(total)) return resolved_mass(total);
  std::vector<int> members;
  angular_tree().append_input_nodes(node, members);
  return narrow_mass(total, members);
}

/// m^2 is the sum of (E/E_i) m_i^2 + E E_i (v_i - v)^2 over the members, with their velocities v. Nothing cancels.
double JetView::narrow_mass(const FourVector& total, const std::vector<int>& members) const {
  double mass2 = 0;
  for (const int i : members) {
    const FourVector& k = momenta_[i];
    if (k.e == 0) continue;
    const double own = squared_masses_.empty() ? std::pow(resolved_mass(k), 2) : squared_masses_[i];
    mass2 += total.e / k.e * own + total.e * k.e * norm2((1 / k.e) * k.p - (1 / total.e) * total.p);
  }
  return std::sqrt(std::max(0.0, mass2));
}

const std::vector<JetView::Constituent>& JetView::constituents() const {
  if (!constituents_.empty()) return constituents_;
  const JetPoint axis = point(momentum_);
  double total = 0;
  constituents_.reserve(momenta_.size());
  for (const FourVector& k : momenta_) {
    const JetPoint constituent = point(k);
    total += constituent.hardness;
    constituents_.push_back({constituent, 0, angle(constituent, axis) / config_->jets.radius});
  }
  for (Constituent& constituent : constituents_) constituent.z = constituent.point.hardness / total;
  return constituents_;
}

JetPoint JetView::point(const FourVector& momentum) const {
  if (hadron_collider_) {
    return {transverse_momentum(momentum), {rapidity(momentum), std::atan2(momentum.p.y, momentum.p.x), 0}};
  }
  // FastJet too points a particle at rest along z.
  return {momentum.e, norm2(momentum.p) > 0 ? unit(momentum.p) : ThreeVector{0, 0, 1}};
}

double JetView::angle(const JetPoint& a, const JetPoint& b) const {
  ThreeVector difference = a.position - b.position;
  if (!hadron_collider_) return 2 * std::asin(std::min(1.0, norm(difference) / 2));
  difference.y = std::min(std::abs(difference.y), 2 * std::numbers::pi - std::abs(difference.y));
  return norm(difference);
}

const Clustering& JetView::angular_tree() {
  if (!angular_tree_) angular_tree_.emplace(Clustering::complete(momenta_, hadron_collider_, false));
  return *angular_tree_;
}

Declustering JetView::decluster(int node) {
  assert(node >= size());
  const Clustering& tree = angular_tree();
  declusterings_.resize(momenta_.size());
  Declustering& known = declusterings_[node - size()];
  if (known.node == node) return known;
  auto [harder, softer] = tree.parents(node);
  JetPoint hard = point(tree.momentum(harder));
  JetPoint soft = point(tree.momentum(softer));
  if (hard.hardness < soft.hardness) {
    std::swap(harder, softer);
    std::swap(hard, soft);
  }
  const double opening = angle(hard, soft);
  const double kt = hadron_collider_
                        ? soft.hardness * opening
                        : std::min(norm(tree.momentum(harder).p), norm(tree.momentum(softer).p)) * std::sin(opening);
  return known = {node, harder, softer, soft.hardness / (hard.hardness + soft.hardness), opening, kt};
}

const std::vector<Declustering>& JetView::primary_declusterings() {
  if (!primary_) {
    primary_.emplace().reserve(momenta_.size());
    const Clustering& tree = angular_tree();
    for (int node = tree.root(); !tree.is_input(node); node = primary_->back().harder) {
      primary_->push_back(decluster(node));
    }
  }
  return *primary_;
}

std::vector<JetPoint> JetView::subjets(int count) {
  if (!kt_tree_) kt_tree_.emplace(Clustering::complete(momenta_, hadron_collider_, true));
  std::vector<JetPoint> points;
  for (const int node : kt_tree_->exclusive_jets(count)) points.push_back(point(kt_tree_->momentum(node)));
  return points;
}

}  // namespace darkshower
