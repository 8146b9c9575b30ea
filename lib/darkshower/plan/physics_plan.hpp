#pragma once

#include <optional>

#include "darkshower/plan/run_config.hpp"

namespace darkshower {

/// The theory and coupling of some settings, and the cutoff if they give one. Errors carry keys, not yet lines.
class PhysicsPlan {
 public:
  explicit PhysicsPlan(const Settings& settings);

  [[nodiscard]] const CouplingModel& model() const { return model_; }
  [[nodiscard]] std::optional<double> cutoff() const { return cutoff_; }
  [[nodiscard]] const std::optional<TableSource>& table() const { return table_; }

  /// Throws ImpossiblePhysics if there is no cutoff.
  [[nodiscard]] double required_cutoff() const;
  /// The backend for showers from `hard_scale` to the cutoff, with room for the scale factor. Adds to `warnings` if it
  /// is far from the exact coupling there.
  std::shared_ptr<const Coupling> coupling_up_to(double hard_scale, std::vector<std::string>& warnings) const;

 private:
  void check_table_covers(double mu_low, double mu_high) const;
  [[nodiscard]] std::shared_ptr<const Coupling> backend_up_to(double mu_high) const;

  std::optional<TableSource> table_;
  CouplingModel model_;
  std::optional<double> cutoff_;
  double scale_factor_;
};

namespace detail {

/// The `theory` object of a result. Its largest alpha Nc is that of the coupling which the branchings take.
Json showered_theory(const CouplingModel& model, const ShowerConfig& shower, std::shared_ptr<const Coupling> backend);

}  // namespace detail
}  // namespace darkshower
