#pragma once

#include "darkshower/results/comparison_record.hpp"

/// What a conclusion says of measuring whole samples. Each is empty if there is nothing to say.
namespace darkshower::detail {

/// `who` is such as "CW from QL".
std::string slope_conclusion(const ComparisonRecord& comparison, const std::string& who);
/// Of the best mean or slope of each point, among the infrared-safe ones if there are any.
std::string events_conclusion(const ComparisonRecord& comparison, const std::string& who);

}  // namespace darkshower::detail
