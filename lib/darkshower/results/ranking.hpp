#pragma once

#include "darkshower/results/result.hpp"

namespace darkshower::detail {

/// A row for each observable of `catalogue` that both results can be compared in: best first, and those with no verdict
/// last. Beside `observable`:
/// - `area` and `error` are NaN if there is no ROC area.
/// - `range` is that of the area when both results take the same variation, and `widest_range` when each takes any.
///   Both are null if neither result has one.
/// - `verdict` is apart if all of those areas are significant and on one side of 1/2, or else within_band if the
///   central one is significant, or else no_difference. It is no_verdict, with a `reason`, if the events cannot tell.
/// - `effective_events` are those of the reference and of the other.
Json ranked_separations(const Result& reference, const Result& other, const Json& catalogue);

}  // namespace darkshower::detail
