#pragma once

#include <algorithm>
#include <cstdint>

#include "darkshower/event/odd_events.hpp"

namespace darkshower {

struct ShowerStatistics {
  std::uint64_t trials = 0;
  std::uint64_t partons = 0;
  /// The largest veto weight. Above 1, the overestimate would have failed.
  double largest_weight = 0;
  /// Among events that were read from a file.
  detail::OddEvents odd_events = {};

  ShowerStatistics& operator+=(const ShowerStatistics& other) {
    trials += other.trials;
    partons += other.partons;
    largest_weight = std::max(largest_weight, other.largest_weight);
    odd_events += other.odd_events;
    return *this;
  }
};

}  // namespace darkshower
