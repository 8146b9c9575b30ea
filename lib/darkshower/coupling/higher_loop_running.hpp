#pragma once

#include "darkshower/coupling/running.hpp"

namespace darkshower::detail {

/// The exact solutions at three and four loops. Lambda is that of two loops: 1/alpha of the two agree as alpha -> 0.
/// Above a fixed point, where alpha never gets there, Lambda is the ultraviolet pole, if there is one.
extern const RunningOrder three_loop_running;
extern const RunningOrder four_loop_running;

}  // namespace darkshower::detail
