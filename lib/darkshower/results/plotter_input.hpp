#pragma once

#include "darkshower/results/comparison.hpp"

namespace darkshower::detail {

/// All that the plotter draws a report from. A point names its result's file, or else holds its text.
Json plotter_input(const Comparison& comparison, const ComparisonChoice& choice);

}  // namespace darkshower::detail
