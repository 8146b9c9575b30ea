#pragma once

#include <optional>
#include <string>
#include <vector>

namespace darkshower {

struct TablePoint {
  double mu;
  double alpha;
};

/// The `coupling` section of a run file, with `theory.confinement_scale`. Scales are in GeV.
struct CouplingConfig {
  std::string backend = "exact";
  /// Lambda of the top stretch, where every flavour is active.
  std::optional<double> lambda = {};
  std::optional<double> alpha = {};
  std::optional<double> at_scale = {};
  /// Sets Lambda or, if the coupling is given, the common quark mass.
  std::optional<double> confinement_scale = {};
  bool thresholds = true;
  /// With `lambda` in the conformal window: take the solution with alpha > alpha*.
  bool above_fixed_point = false;
  /// For the `table` backend, in rising mu.
  std::vector<TablePoint> table = {};
  /// For the `fixed_point` backend. Near the fixed point, alpha* - alpha goes as mu^(2 gamma).
  std::optional<double> alpha_star = {};
  std::optional<double> gamma = {};
};

}  // namespace darkshower
