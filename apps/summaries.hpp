#pragma once

#include <string>

#include "darkshower/results/result.hpp"

/// Results as text for a terminal.
namespace darkshower::app {

/// From the `theory` object of a result.
std::string theory_text(const Json& stored);

/// What became of each variation, from the `variations` of a result.
std::string variations_text(const Json& variations);

/// The means of a few points side by side, from Comparison::points. Empty if there are too many.
std::string side_by_side(const Json& points);

/// Says how a run ended, and returns its exit status.
int close_run(const Result& result, const std::string& events_and_time, const std::string& folder);

}  // namespace darkshower::app
