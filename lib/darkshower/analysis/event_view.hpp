#pragma once

#include <optional>
#include <span>
#include <vector>

#include "darkshower/analysis/jet_view.hpp"
#include "darkshower/event/event.hpp"

namespace darkshower {

/// An event's particles, with what several observables need worked out once, when first asked for.
class EventView {
 public:
  /// The final particles are the hadrons if they are given, and otherwise the partons.
  EventView(std::span<const Parton> partons, const AnalysisConfig& config,
            std::optional<std::span<const Hadron>> hadrons = std::nullopt);
  /// Of a whole collision, they are the visible ones.
  EventView(const Event& event, const AnalysisConfig& config);

  [[nodiscard]] std::span<const Parton> partons() const { return partons_; }
  /// Empty unless the event is hadronised.
  [[nodiscard]] const std::optional<std::span<const Hadron>>& hadrons() const { return hadrons_; }
  /// Of the final particles, in the rest frame of their sum if it has one.
  [[nodiscard]] const std::vector<FourVector>& momenta() const { return momenta_; }
  [[nodiscard]] double energy() const { return energy_; }
  /// The sum of |p|.
  [[nodiscard]] double scalar_momentum() const { return scalar_momentum_; }

  [[nodiscard]] std::optional<double> invisible_fraction() const { return invisible_fraction_; }
  /// Minus the sum of the final particles' momenta across the beams, in the laboratory.
  [[nodiscard]] const ThreeVector& missing_momentum() const { return missing_momentum_; }

  const ThreeVector& thrust();
  /// The ee_kt clustering, which the default jets share.
  const Clustering& durham();
  /// The number of jets that pass the cuts.
  int jet_count();
  /// Their momenta, hardest first.
  const std::vector<FourVector>& jets();
  /// Hardest first.
  std::vector<JetView>& leading_jets();
  /// For each final particle, the rank of the leading jet that holds it, from 1, or 0. Empty until the jets are found,
  /// and without a particle table.
  [[nodiscard]] const std::vector<std::int16_t>& jet_ranks() const { return jet_ranks_; }
  /// Finds the jets, and gives those ranks in any case.
  const std::vector<std::int16_t>& rank_particles();

  /// By the place of its definition, what a function of the whole batch gave for this event.
  std::vector<double> function_values;
  /// Kept here by the observables that share them.
  detail::CorrelatorSums correlator_sums;

 private:
  using Hadrons = std::optional<std::span<const Hadron>>;

  EventView(std::span<const Parton> partons, const AnalysisConfig& config, Hadrons hadrons, Hadrons final_hadrons);
  [[nodiscard]] std::vector<FourVector> laboratory_momenta() const;
  [[nodiscard]] JetView jet_of(const Clustering& clustering, int node) const;
  void find_jets();
  void select_jets(const Clustering& clustering, const std::vector<int>& nodes);

  std::span<const Parton> partons_;
  Hadrons hadrons_;
  Hadrons final_hadrons_;
  const AnalysisConfig* config_;
  std::vector<FourVector> momenta_;
  double energy_ = 0;
  double scalar_momentum_ = 0;
  ThreeVector missing_momentum_;
  std::optional<double> invisible_fraction_;
  std::optional<ThreeVector> thrust_;
  std::optional<Clustering> durham_;
  bool ranks_particles_;
  std::optional<std::vector<FourVector>> jets_;
  std::vector<JetView> leading_jets_;
  std::vector<std::int16_t> jet_ranks_;
};

}  // namespace darkshower
