#pragma once

#include <string>
#include <vector>

#include "darkshower/analysis/analysis_config.hpp"

namespace darkshower::detail {

/// Adds a warning if a shower from `energy` down to `cutoff` makes angles that the e+e- clusterings cannot order, and
/// an observable depends on that order.
void warn_of_small_angles(const AnalysisConfig& config, double energy, double cutoff,
                          std::vector<std::string>& warnings);

}  // namespace darkshower::detail
