#pragma once

#include <optional>

#include "darkshower/analysis/distribution.hpp"

namespace darkshower {

struct RocArea {
  /// The probability that an entry of the second sample exceeds one of the first. Ties count half.
  double area;
  double error;
};

/// From the histograms of two independent samples, with entries in one bin as ties. The error is DeLong's, with the
/// effective number of entries (std/error)^2, or all if that is fewer. This allows for weights and jets of one event.
/// Different binnings are compared at the edges that they share. Empty if none of those parts the entries, or if either
/// sample has fewer than two events.
std::optional<RocArea> roc_area(const Distribution& first, const Distribution& second);

}  // namespace darkshower
