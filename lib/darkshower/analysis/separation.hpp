#pragma once

#include <optional>

#include "darkshower/analysis/distribution.hpp"

namespace darkshower {

struct RocArea {
  /// The probability that an entry of the second sample exceeds one of the first. Ties count half.
  double area;
  double error;
};

/// From the histograms of two independent samples, with entries in one bin as ties. The error is DeLong's, for weighted
/// entries and for several in one event. Where the samples may be alike, it is at least what it would be if they were.
/// Trust it from 30 effective events on, (sum w)^2/sum w^2.
///
/// Different binnings are compared at the edges that they share. Empty if none of those parts the entries, if either
/// sample has fewer than two events, or if negative weights leave one no distribution.
std::optional<RocArea> roc_area(const Distribution& first, const Distribution& second);

}  // namespace darkshower
