#pragma once

#include "darkshower/plan/uncertainty_plan.hpp"
#include "darkshower/run/event_loop.hpp"
#include "darkshower/store/checkpoints.hpp"

namespace darkshower::detail {

/// Lists the variations in `central` and, if that is whole, runs those that are not among the checkpoints. If it is
/// stopped, the result becomes partial. A variation that fails on its way is listed as impossible.
void run_variations(const UncertaintyPlan& uncertainty, const Portion& portion, const Checkpoints& checkpoints,
                    const RunControl& control, Result& central);

}  // namespace darkshower::detail
