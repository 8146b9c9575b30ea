#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "darkshower/analysis/clustering.hpp"

namespace darkshower {

/// A momentum as jet observables see it: energy and direction for e+e-, or pT and (rapidity, azimuth, 0).
struct JetPoint {
  double hardness;
  ThreeVector position;
};

/// One step of undoing a Cambridge/Aachen clustering.
struct Declustering {
  int node;
  int harder;
  int softer;
  /// The softer branch's share of the two hardnesses.
  double z;
  double angle;
  /// In GeV: the smaller |p| times sin(angle) for e+e-, and the smaller pT times the angle at a hadron collider.
  double kt;
};

namespace detail {

class AngleCells;

/// The energy correlators of an event or a jet.
struct CorrelatorSums {
  std::shared_ptr<const AngleCells> cells = {};
  /// For each cell, `sums` has this many, from two points on.
  std::size_t orders = 0;
  std::vector<double> sums = {};
};

}  // namespace detail

/// A jet, with what several observables need worked out once, when first asked for.
class JetView {
 public:
  struct Constituent {
    JetPoint point;
    /// Its share of the summed hardness.
    double z;
    /// From the jet's momentum, over the jet's radius.
    double scaled_angle;
  };

  JetView(const FourVector& momentum, std::vector<FourVector> constituent_momenta, const AnalysisConfig& config);
  /// With the constituents' squared masses, which the momenta of very fast ones are too coarse to give.
  JetView(const FourVector& momentum, std::vector<FourVector> constituent_momenta, std::vector<double> squared_masses,
          const AnalysisConfig& config);

  [[nodiscard]] const AnalysisConfig& config() const { return *config_; }
  [[nodiscard]] const FourVector& momentum() const { return momentum_; }
  [[nodiscard]] int size() const { return static_cast<int>(momenta_.size()); }
  [[nodiscard]] const std::vector<Constituent>& constituents() const;
  /// Of the jet, and of a node of its angular tree. Both stay precise however narrow it is.
  [[nodiscard]] double mass() const;
  double mass_of(int node);

  [[nodiscard]] JetPoint point(const FourVector& momentum) const;
  /// The opening angle, or Delta R.
  [[nodiscard]] double angle(const JetPoint& a, const JetPoint& b) const;

  /// The Cambridge/Aachen tree of the constituents.
  const Clustering& angular_tree();
  Declustering decluster(int node);
  /// From the widest angle down, along the harder branch.
  const std::vector<Declustering>& primary_declusterings();
  /// At most `count` exclusive kt subjets.
  std::vector<JetPoint> subjets(int count);

  /// e2 and e3, kept here by the observables that share them.
  std::optional<std::pair<double, double>> correlators;
  /// As in EventView.
  std::vector<double> function_values;
  detail::CorrelatorSums correlator_sums;

 private:
  [[nodiscard]] double narrow_mass(const FourVector& total, const std::vector<int>& members) const;

  const AnalysisConfig* config_;
  bool hadron_collider_;
  FourVector momentum_;
  std::vector<FourVector> momenta_;
  std::vector<double> squared_masses_;
  mutable std::vector<Constituent> constituents_;
  std::optional<Clustering> angular_tree_;
  std::optional<Clustering> kt_tree_;
  /// By node, from the first that is no input. One that is not worked out yet has node 0.
  std::vector<Declustering> declusterings_;
  std::optional<std::vector<Declustering>> primary_;
};

inline double transverse_momentum(const FourVector& k) {
  return std::sqrt(k.p.x * k.p.x + k.p.y * k.p.y);
}
/// Finite also along the beam.
double rapidity(const FourVector& k);
/// The mass without the digits that are only the rounding of E^2 - p^2, so that a lone parton of mass 0 or 1 does not
/// fall on both sides of a bin edge.
double resolved_mass(const FourVector& k);

}  // namespace darkshower
