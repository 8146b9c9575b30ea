#pragma once

#include <memory>

#include "darkshower/coupling/coupling_config.hpp"
#include "darkshower/coupling/threshold_coupling.hpp"

namespace darkshower {

struct SolvedRunning {
  /// With the quark masses filled in, if the confinement scale set them.
  Theory theory;
  std::shared_ptr<const ThresholdCoupling> coupling;
};

/// Solves the RGE from Lambda, from alpha at a scale, or from the confinement scale.
SolvedRunning solve_running(const Theory& theory, const CouplingConfig& config, const RunningOrder& order);

}  // namespace darkshower
