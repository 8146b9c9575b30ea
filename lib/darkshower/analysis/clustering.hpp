#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "darkshower/analysis/analysis_config.hpp"
#include "darkshower/event/four_vector.hpp"

namespace fastjet {
class ClusterSequence;
class JetDefinition;
}  // namespace fastjet

namespace darkshower {

/// One FastJet clustering, seen as a tree of numbered nodes. The inputs are the first nodes.
///
/// FastJet may be built without thread safety, so none of its objects leaves this class.
class Clustering {
 public:
  struct Parents {
    int first;
    int second;
  };

  Clustering(std::span<const FourVector> momenta, JetAlgorithm algorithm, double radius, double power = 1);
  /// Merges everything into one tree, by angle alone or by kt.
  static Clustering complete(std::span<const FourVector> momenta, bool hadron_collider, bool by_kt);
  /// For the library's own use. Its inclusive jets may lack those that are too soft to pass.
  static Clustering of_hard_jets(std::span<const FourVector> momenta, const JetConfig& jets);

  Clustering(Clustering&& other) noexcept;
  ~Clustering();

  [[nodiscard]] FourVector momentum(int node) const;
  [[nodiscard]] bool is_input(int node) const { return node < inputs_; }
  [[nodiscard]] Parents parents(int node) const;
  void append_inputs(int node, std::vector<FourVector>& momenta) const;
  /// In the same order, as their nodes.
  void append_input_nodes(int node, std::vector<int>& nodes) const;
  /// Gives `mark` to the entries of `marks` that are the node's inputs.
  void mark_inputs(int node, std::int16_t mark, std::span<std::int16_t> marks) const;

  /// Of a complete clustering.
  [[nodiscard]] int root() const;
  [[nodiscard]] std::vector<int> inclusive_jets() const;
  /// At most `count` jets. Needs a kt or Cambridge clustering.
  [[nodiscard]] std::vector<int> exclusive_jets(int count) const;
  [[nodiscard]] int jets_resolved_at(double ycut) const;
  /// FastJet's exclusive_ymerge_max.
  [[nodiscard]] double y_merge(int jets) const;

 private:
  Clustering(std::span<const FourVector> momenta, const fastjet::JetDefinition& definition);

  std::unique_ptr<fastjet::ClusterSequence> sequence_;
  int inputs_;
};

}  // namespace darkshower
