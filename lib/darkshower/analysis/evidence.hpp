#pragma once

#include <optional>
#include <string>

#include "darkshower/analysis/distribution.hpp"

/// Whether weighted events are enough to estimate their own error.
namespace darkshower::detail {

/// A difference counts from this many statistical errors on, which chance gives 0.27% of the time.
inline constexpr double significant_errors = 3;
/// With fewer effective events, an error is too uncertain, and too far from normal, to keep that promise.
inline constexpr double fewest_events = 30;

/// Kish's (sum w)^2/sum w^2: the number of unweighted events that would give as precise a mean. It is 0 if the squares
/// left the range of a double.
double effective_events(double sum, double sum_of_squares);
/// Of the events that gave an entry, each with the weight of all its entries.
double effective_events(const Moments& moments);

/// Why these entries cannot support a verdict, or null if they can.
const char* doubt_about(const Moments& moments);

/// Says so if the weights, and not the mere number of the events, make the errors of a run unreliable.
std::optional<std::string> weight_warning(const EventSums& sums);

}  // namespace darkshower::detail
