#include "darkshower/analysis/clustering.hpp"

#include <algorithm>
#include <cassert>
#include <fastjet/ClusterSequence.hh>

#include "darkshower/analysis/neighbours/hard_jets.hpp"
#include "darkshower/analysis/neighbours/plugin.hpp"

namespace darkshower {
namespace {

/// Above pi, an e+e- clustering never ends a jet early.
constexpr double whole_sphere = 4;

/// The banner's flag is an unguarded static: set it once, before any clustering reads it. The banner would go to
/// standard output, where events may be going; the docs give FastJet's citation.
void silence_banner() {
  [[maybe_unused]] static const bool done = [] {
    fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
    fastjet::ClusterSequence::print_banner();
    return true;
  }();
}

fastjet::JetDefinition definition(JetAlgorithm algorithm, double radius, double power) {
  // From R = 2 pi on, FastJet may change its strategy and warn through an unguarded static.
  const fastjet::Strategy strategy = radius > whole_sphere ? fastjet::N2Plain : fastjet::Best;
  switch (algorithm) {
    case JetAlgorithm::ee_kt:
      return {fastjet::ee_kt_algorithm};
    case JetAlgorithm::ee_antikt:
      return {fastjet::ee_genkt_algorithm, radius, -1.0};
    case JetAlgorithm::ee_cambridge:
      return {fastjet::ee_genkt_algorithm, radius, 0.0};
    case JetAlgorithm::ee_genkt:
      return {fastjet::ee_genkt_algorithm, radius, power};
    case JetAlgorithm::antikt:
      return {fastjet::antikt_algorithm, radius, fastjet::E_scheme, strategy};
    case JetAlgorithm::kt:
      return {fastjet::kt_algorithm, radius, fastjet::E_scheme, strategy};
    case JetAlgorithm::cambridge:
      break;
  }
  return {fastjet::cambridge_algorithm, radius, fastjet::E_scheme, strategy};
}

fastjet::JetDefinition definition(std::unique_ptr<fastjet::JetDefinition::Plugin> plugin) {
  fastjet::JetDefinition owner(plugin.release());
  owner.delete_plugin_when_unused();
  return owner;
}

/// `plain`, with the faster search if there is one for it and these momenta.
fastjet::JetDefinition with_fast_search(const fastjet::JetDefinition& plain, std::span<const FourVector> momenta) {
  if (!plain.is_spherical()) return plain;
  auto plugin = plain.jet_algorithm() == fastjet::ee_kt_algorithm
                    ? std::make_unique<detail::SphericalPlugin>()
                    : std::make_unique<detail::SphericalPlugin>(plain.R(), plain.extra_param());
  return plugin->can_cluster(momenta) ? definition(std::move(plugin)) : plain;
}

}  // namespace

Clustering::Clustering(std::span<const FourVector> momenta, JetAlgorithm algorithm, double radius, double power)
    : Clustering(momenta, with_fast_search(definition(algorithm, radius, power), momenta)) {}

Clustering::Clustering(std::span<const FourVector> momenta, const fastjet::JetDefinition& definition)
    : inputs_(static_cast<int>(momenta.size())) {
  silence_banner();
  std::vector<fastjet::PseudoJet> inputs;
  inputs.reserve(momenta.size());
  for (const FourVector& k : momenta) inputs.emplace_back(k.p.x, k.p.y, k.p.z, k.e);
  sequence_ = std::make_unique<fastjet::ClusterSequence>(inputs, definition);
}

Clustering Clustering::of_hard_jets(std::span<const FourVector> momenta, const JetConfig& jets) {
  if (jets.algorithm != JetAlgorithm::antikt || !detail::HardJetPlugin::suits(momenta)) {
    return {momenta, jets.algorithm, jets.radius, jets.power};
  }
  return {momenta, definition(std::make_unique<detail::HardJetPlugin>(jets.radius, jets.min_hardness))};
}

Clustering Clustering::complete(std::span<const FourVector> momenta, bool hadron_collider, bool by_kt) {
  if (!hadron_collider) return {momenta, by_kt ? JetAlgorithm::ee_kt : JetAlgorithm::ee_cambridge, whole_sphere};
  return {momenta, by_kt ? JetAlgorithm::kt : JetAlgorithm::cambridge, fastjet::JetDefinition::max_allowable_R};
}

Clustering::Clustering(Clustering&& other) noexcept = default;
Clustering::~Clustering() = default;

FourVector Clustering::momentum(int node) const {
  const fastjet::PseudoJet& jet = sequence_->jets()[sequence_->history()[node].jetp_index];
  return {{jet.px(), jet.py(), jet.pz()}, jet.E()};
}

Clustering::Parents Clustering::parents(int node) const {
  assert(!is_input(node));
  return {sequence_->history()[node].parent1, sequence_->history()[node].parent2};
}

void Clustering::append_inputs(int node, std::vector<FourVector>& momenta) const {
  std::vector<int> nodes;
  append_input_nodes(node, nodes);
  for (const int input : nodes) momenta.push_back(momentum(input));
}

void Clustering::append_input_nodes(int node, std::vector<int>& nodes) const {
  // The older parent is the shallower tree, which keeps the recursion short.
  for (; !is_input(node); node = parents(node).second) append_input_nodes(parents(node).first, nodes);
  nodes.push_back(node);
}

void Clustering::mark_inputs(int node, std::int16_t mark, std::span<std::int16_t> marks) const {
  for (; !is_input(node); node = parents(node).second) mark_inputs(parents(node).first, mark, marks);
  marks[node] = mark;
}

int Clustering::root() const {
  const auto ends_a_jet = [](const auto& step) { return step.parent2 == fastjet::ClusterSequence::BeamJet; };
  return std::find_if(sequence_->history().begin() + inputs_, sequence_->history().end(), ends_a_jet)->parent1;
}

std::vector<int> Clustering::inclusive_jets() const {
  std::vector<int> nodes;
  for (const auto& step : sequence_->history()) {
    if (step.parent2 == fastjet::ClusterSequence::BeamJet) nodes.push_back(step.parent1);
  }
  return nodes;
}

std::vector<int> Clustering::exclusive_jets(int count) const {
  std::vector<int> nodes;
  for (const auto& jet : sequence_->exclusive_jets_up_to(count)) nodes.push_back(jet.cluster_hist_index());
  return nodes;
}

int Clustering::jets_resolved_at(double ycut) const {
  return sequence_->n_exclusive_jets_ycut(ycut);
}

double Clustering::y_merge(int jets) const {
  return sequence_->exclusive_ymerge_max(jets);
}

}  // namespace darkshower
