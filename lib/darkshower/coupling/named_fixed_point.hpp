#pragma once

#include "darkshower/coupling/coupling_config.hpp"
#include "darkshower/coupling/running.hpp"

namespace darkshower::detail {

/// Keeps beta0 and beta1, which no scheme changes, and takes the beta2 and beta3 that give the alpha* and gamma of
/// `config`. Throws InputError if one is missing, or if no coupling flows there from alpha = 0.
BetaFunction beta_with_fixed_point(const Theory& theory, const CouplingConfig& config);

/// That running where every flavour is active, and the two-loop one under a quark mass.
RunningOrder running_to_fixed_point(const Theory& theory, const CouplingConfig& config);

}  // namespace darkshower::detail
