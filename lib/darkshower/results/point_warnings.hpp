#pragma once

#include <string>
#include <vector>

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// All that a report warns of: how its points differ in what they measure, and then the warnings of the points.
///
/// A text that all points share stands as it is. Any other starts with "LABEL: ", as in a scan, or with "LABEL and N
/// more points: ". Where many points have one warning with their own numbers, the first stands for all.
std::vector<std::string> report_warnings(const ComparisonRecord& comparison);

}  // namespace darkshower::detail
