#pragma once

#include <fastjet/JetDefinition.hh>
#include <span>
#include <string>

#include "darkshower/event/four_vector.hpp"

namespace darkshower::detail {

/// Anti-kt for hadron colliders, which ends once the particles that are left cannot make a jet above some pT. Hard jets
/// come first in anti-kt, so that saves most of a collision. Up to there the mergers are FastJet's, unless two tie.
class HardJetPlugin : public fastjet::JetDefinition::Plugin {
 public:
  HardJetPlugin(double radius, double min_pt) : radius_(radius), min_pt_(min_pt) {}

  /// Whether they are spread in rapidity as a collision's are. Few particles are often symmetric, and so tie; and for
  /// very many, or for dense jets alone, FastJet's own search is faster.
  [[nodiscard]] static bool suits(std::span<const FourVector> momenta);

  [[nodiscard]] std::string description() const override { return "anti-kt algorithm, for the hard jets alone"; }
  [[nodiscard]] double R() const override { return radius_; }
  void run_clustering(fastjet::ClusterSequence& sequence) const override;

 private:
  double radius_;
  double min_pt_;
};

}  // namespace darkshower::detail
