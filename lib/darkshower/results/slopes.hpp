#pragma once

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// Along each numeric axis of the points, and then within each run. The points must have their references.
std::vector<Slope> slopes_of(const ComparisonRecord& record);

/// Whether means have a slope along a grid key with this value.
bool is_slope_axis(const std::string& key, const Json& value);

}  // namespace darkshower::detail
