#pragma once

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// Empty without a selection.
std::optional<Efficiency> efficiency_of(const Result& result, const ResultHead& head);
/// Empty unless both have a selection, and an event of the reference passes it.
std::optional<EfficiencyRatio> efficiency_ratio(const Result& result, const Result& reference);

/// What the ratios of a comparison say. Empty if it has none.
std::string efficiency_conclusion(const ComparisonRecord& comparison);

}  // namespace darkshower::detail
