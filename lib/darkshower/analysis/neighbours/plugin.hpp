#pragma once

#include <fastjet/JetDefinition.hh>
#include <span>
#include <string>

#include "darkshower/event/four_vector.hpp"

namespace darkshower::detail {

/// FastJet's ee_kt and ee_genkt algorithms with a faster search for neighbours. The history is that of FastJet's own
/// search to the last bit, ties included.
class SphericalPlugin : public fastjet::JetDefinition::Plugin {
 public:
  /// ee_kt.
  SphericalPlugin() = default;
  /// ee_genkt.
  SphericalPlugin(double radius, double power);

  /// False if a distance could overflow or a direction lose its length, which no physical event comes near.
  [[nodiscard]] bool can_cluster(std::span<const FourVector> momenta) const;

  [[nodiscard]] std::string description() const override { return "e+e- generalised kt algorithm, in tiles"; }
  [[nodiscard]] double R() const override { return radius_; }
  [[nodiscard]] bool exclusive_sequence_meaningful() const override { return true; }
  [[nodiscard]] bool is_spherical() const override { return true; }
  void run_clustering(fastjet::ClusterSequence& sequence) const override;

 private:
  class Search;

  double radius_ = 4;
  double power_ = 1;
  /// The 1 - cos from which two jets are no neighbours.
  double beam_angle_ = 8;
  /// Multiplies the distances of the history.
  double normalisation_ = 1;
};

}  // namespace darkshower::detail
