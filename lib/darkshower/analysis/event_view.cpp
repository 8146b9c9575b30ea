#include "darkshower/analysis/event_view.hpp"

#include <algorithm>
#include <numeric>

#include "darkshower/analysis/thrust.hpp"

namespace darkshower {
namespace {

/// The stated mass, unless the momentum contradicts it by more than rounding, as that of a file may.
double squared_mass_of(const auto& particle) {
  const FourVector& k = particle.momentum;
  const double stated = particle.mass * particle.mass;
  return std::abs(k.mass2() - stated) <= 1e-12 * k.e * k.e ? stated : k.mass2();
}

}  // namespace

std::vector<FourVector> EventView::laboratory_momenta() const {
  const auto momenta_of = [](const auto& particles) {
    std::vector<FourVector> momenta;
    momenta.reserve(particles.size());
    for (const auto& particle : particles) momenta.push_back(particle.momentum);
    return momenta;
  };
  return final_hadrons_ ? momenta_of(*final_hadrons_) : momenta_of(partons_);
}

EventView::EventView(std::span<const Parton> partons, const AnalysisConfig& config,
                     std::optional<std::span<const Hadron>> hadrons)
    : EventView(partons, config, hadrons, hadrons) {}

EventView::EventView(const Event& event, const AnalysisConfig& config)
    : EventView(event.partons, config, event.hadronised ? Hadrons(event.hadrons) : std::nullopt,
                event.final_hadrons() != nullptr ? Hadrons(*event.final_hadrons()) : std::nullopt) {
  invisible_fraction_ = event.invisible_fraction;
}

EventView::EventView(std::span<const Parton> partons, const AnalysisConfig& config, Hadrons hadrons,
                     Hadrons final_hadrons)
    : partons_(partons),
      hadrons_(hadrons),
      final_hadrons_(final_hadrons),
      config_(&config),
      momenta_(laboratory_momenta()),
      ranks_particles_(config.particle_table) {
  const FourVector total = std::accumulate(momenta_.begin(), momenta_.end(), FourVector{});
  missing_momentum_ = {-total.p.x, -total.p.y, 0};
  const double mass = resolved_mass(total);
  const bool boost = mass > 0 && norm(total.p) > 1e-12 * total.e;
  for (FourVector& momentum : momenta_) {
    if (boost) momentum = momentum.boosted_to(total, mass);
    energy_ += momentum.e;
    scalar_momentum_ += norm(momentum.p);
  }
}

const ThreeVector& EventView::thrust() {
  if (!thrust_) thrust_ = thrust_vector(momenta_);
  return *thrust_;
}

const Clustering& EventView::durham() {
  if (!durham_) durham_.emplace(momenta_, JetAlgorithm::ee_kt, 1);
  return *durham_;
}

int EventView::jet_count() {
  return static_cast<int>(jets().size());
}

const std::vector<FourVector>& EventView::jets() {
  if (!jets_) find_jets();
  return *jets_;
}

std::vector<JetView>& EventView::leading_jets() {
  if (!jets_) find_jets();
  return leading_jets_;
}

const std::vector<std::int16_t>& EventView::rank_particles() {
  ranks_particles_ = true;
  leading_jets_.clear();
  find_jets();
  return jet_ranks_;
}

void EventView::find_jets() {
  const JetConfig& jets = config_->jets;
  jets_.emplace();
  if (momenta_.empty()) return;
  if (jets.algorithm == JetAlgorithm::ee_kt) {
    const Clustering& tree = durham();
    select_jets(tree, tree.exclusive_jets(jets.count.value_or(std::max(1, tree.jets_resolved_at(jets.ycut)))));
  } else {
    const std::vector<FourVector> inputs = is_hadron_collider(jets.algorithm) ? laboratory_momenta() : momenta_;
    const Clustering tree = Clustering::of_hard_jets(inputs, jets);
    select_jets(tree, tree.inclusive_jets());
  }
}

JetView EventView::jet_of(const Clustering& clustering, int node) const {
  std::vector<int> inputs;
  inputs.reserve(momenta_.size());
  clustering.append_input_nodes(node, inputs);
  std::vector<FourVector> momenta;
  std::vector<double> squared_masses;
  momenta.reserve(inputs.size());
  squared_masses.reserve(inputs.size());
  for (const int i : inputs) {
    momenta.push_back(clustering.momentum(i));
    squared_masses.push_back(final_hadrons_ ? squared_mass_of((*final_hadrons_)[i]) : squared_mass_of(partons_[i]));
  }
  return {clustering.momentum(node), std::move(momenta), std::move(squared_masses), *config_};
}

void EventView::select_jets(const Clustering& clustering, const std::vector<int>& nodes) {
  const JetConfig& jets = config_->jets;
  const bool hadron_collider = is_hadron_collider(jets.algorithm);
  std::vector<std::pair<double, int>> passed;
  passed.reserve(nodes.size());
  for (const int node : nodes) {
    const FourVector jet = clustering.momentum(node);
    const double hardness = hadron_collider ? transverse_momentum(jet) : jet.e;
    if (hardness <= jets.min_hardness || (hadron_collider && std::abs(rapidity(jet)) >= jets.max_rapidity)) continue;
    passed.emplace_back(hardness, node);
  }
  std::sort(passed.rbegin(), passed.rend());
  jets_->reserve(passed.size());
  for (const auto& [hardness, node] : passed) jets_->push_back(clustering.momentum(node));
  passed.resize(std::min(jet_count(), jets.leading));
  leading_jets_.reserve(passed.size());
  if (ranks_particles_) jet_ranks_.resize(momenta_.size());
  for (const auto& [hardness, node] : passed) {
    leading_jets_.push_back(jet_of(clustering, node));
    if (ranks_particles_) clustering.mark_inputs(node, static_cast<std::int16_t>(leading_jets_.size()), jet_ranks_);
  }
}

}  // namespace darkshower
