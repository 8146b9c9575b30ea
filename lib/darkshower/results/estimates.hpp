#pragma once

#include <map>

#include "darkshower/results/result.hpp"

/// Numbers that are measured on a whole sample: means and slopes.
namespace darkshower::detail {

struct Estimate {
  double value = NAN;
  double error = NAN;
  /// The error from N unweighted events, before any selection, is this over the root of N.
  double spread = NAN;
  /// Why it cannot support a verdict, or null.
  const char* doubt = nullptr;
};

/// By variation. The central run is "".
using Estimates = std::map<std::string, Estimate>;

/// Empty if the central run has no entry of that observable.
Estimates means_of(const Result& result, const std::string& observable);
/// Of the slope at this place in the result's tallies.
Estimates slopes_within(const Result& result, std::size_t slope);

/// The lowest and the highest value. Both are NaN without a variation.
std::array<double, 2> envelope_of(const Estimates& estimates);
/// As result.json has it beside a slope.
Json slope_band_json(const Estimates& slopes);

}  // namespace darkshower::detail
