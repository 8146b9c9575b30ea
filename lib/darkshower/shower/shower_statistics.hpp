#pragma once

#include <algorithm>
#include <cstdint>

namespace darkshower {

struct ShowerStatistics {
  std::uint64_t trials = 0;
  std::uint64_t partons = 0;
  /// The largest veto weight. Above 1, the overestimate would have failed.
  double largest_weight = 0;

  ShowerStatistics& operator+=(const ShowerStatistics& other) {
    trials += other.trials;
    partons += other.partons;
    largest_weight = std::max(largest_weight, other.largest_weight);
    return *this;
  }
};

}  // namespace darkshower
