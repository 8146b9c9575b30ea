#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "darkshower/coupling/alpha_curve.hpp"
#include "darkshower/coupling/boundary_condition.hpp"

namespace darkshower {

/// What a backend makes of a theory and its settings.
struct BackendResult {
  /// The running that defines Lambda and the confinement scale. Its coupling is null if there is none.
  SolvedRunning running;
  AlphaCurve curve;
  /// Null if the clock must come from the numerical adapter.
  std::shared_ptr<const Coupling> closed_form = {};
};

struct Backend {
  std::string_view name;
  BackendResult (*build)(const Theory&, const CouplingConfig&);
};

std::span<const Backend> backends();

}  // namespace darkshower
