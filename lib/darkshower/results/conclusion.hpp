#pragma once

#include <string>

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// In a few sentences, which observables tell the points apart by more than the band, which do not, and which
/// have no verdict. Empty if nothing is compared.
std::string conclusion_of(const ComparisonRecord& comparison);
/// The same in paragraphs: on the efficiency, the number of events, the slopes and the values. None is empty.
std::vector<std::string> conclusion_parts(const ComparisonRecord& comparison);

}  // namespace darkshower::detail
