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
  /// The order of the beta function that names the regime and gives alpha*.
  int regime_loops = 2;
};

std::span<const Backend> backends();

namespace detail {

int regime_loops(std::string_view backend);

}  // namespace detail
}  // namespace darkshower
