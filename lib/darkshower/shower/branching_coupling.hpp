#pragma once

#include <memory>

#include "darkshower/coupling/coupling.hpp"
#include "darkshower/shower/shower_config.hpp"

namespace darkshower::detail {

/// The coupling that a branching takes, as a function of its pT: the backend's, with the scale factor and the CMW term.
/// With neither, it is the backend itself. Throws ImpossiblePhysics unless it is positive from the cutoff to the hard
/// scale.
std::shared_ptr<const Coupling> branching_coupling(const ShowerConfig& config, std::shared_ptr<const Coupling> backend);

/// Its largest value in that range, or nothing if it is the backend itself.
std::optional<double> largest_branching_alpha(const ShowerConfig& config, std::shared_ptr<const Coupling> backend);

}  // namespace darkshower::detail
