#pragma once

#include <memory>
#include <optional>

#include "darkshower/coupling/backends.hpp"

namespace darkshower {

/// The largest |alpha/exact - 1| over a range, with its sign, and where it lies.
struct Deviation {
  double relative = 0;
  double mu = 0;
};

/// A theory with its coupling solved: the derived scales, and the backend to shower with. Scales are in GeV.
class CouplingModel {
 public:
  CouplingModel(const Theory& theory, CouplingConfig config);

  [[nodiscard]] const Theory& theory() const { return backend_.running.theory; }
  [[nodiscard]] const CouplingConfig& config() const { return config_; }
  [[nodiscard]] const AlphaCurve& curve() const { return backend_.curve; }
  /// Null for a backend that solves no RGE.
  [[nodiscard]] const ThresholdCoupling* running() const { return backend_.running.coupling.get(); }

  /// Of the top stretch.
  [[nodiscard]] Regime regime() const;
  /// ln Lambda^2 of the top stretch.
  [[nodiscard]] std::optional<double> t_lambda() const;
  [[nodiscard]] std::optional<double> confinement_scale() const;
  [[nodiscard]] std::optional<double> landau_pole() const;

  /// NaN or negative where the backend fails.
  [[nodiscard]] double alpha(double mu) const { return curve().alpha_at(t_of(mu)); }
  /// Throws ImpossiblePhysics if the cutoff is at or under the infrared pole.
  void check_cutoff(double cutoff) const;
  /// The backend for showers between two scales. Throws ImpossiblePhysics if it is not valid all the way.
  [[nodiscard]] std::shared_ptr<const Coupling> between(double cutoff, double hard_scale) const;
  [[nodiscard]] double largest_alpha(double mu_low, double mu_high) const;

  /// The exact coupling with the same boundary condition; a bare table is matched to it at `mu_match`.
  /// Null for a fixed coupling, and if the exact running cannot meet the condition.
  [[nodiscard]] std::shared_ptr<const ThresholdCoupling> exact_reference(double mu_match) const;
  [[nodiscard]] Deviation deviation_from_exact(double mu_low, double mu_high) const;

 private:
  [[nodiscard]] const Stretch* top_stretch() const;
  [[nodiscard]] Interval poles() const;

  Theory given_theory_;
  CouplingConfig config_;
  BackendResult backend_;
};

}  // namespace darkshower
