#pragma once

#include <string>

#include "darkshower/results/comparison.hpp"

/// Results as text for a terminal.
namespace darkshower::app {

/// What became of each variation, from the `variations` of a result.
std::string variations_text(const std::vector<detail::VariationRecord>& variations);

/// The means of a few points side by side, with their bands. Empty if there are too many.
std::string side_by_side(const Comparison& comparison);

/// Says how a run ended, and returns its exit status.
int close_run(const Result& result, const std::string& events_and_time, const std::string& folder);

}  // namespace darkshower::app
