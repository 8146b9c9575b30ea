#pragma once

#include "darkshower/results/result.hpp"

namespace darkshower::detail {

/// A difference counts from this many statistical errors on, which chance gives 0.27% of the time.
inline constexpr double significant_errors = 3;

/// A row for each observable of `catalogue` that has a ROC area, best first. Beside `observable`, `area` and `error`:
/// - `range` is that of the area when both results take the same variation, and `widest_range` when each takes any.
///   Both are null if neither result has one.
/// - `verdict` is apart if all of those areas are significant and on one side of 1/2, or else within_band if the
///   central one is significant, or else no_difference.
Json ranked_separations(const Result& reference, const Result& other, const Json& catalogue);

}  // namespace darkshower::detail
