#pragma once

#include <fmt/format.h>

#include <cmath>

#include "darkshower/base/errors.hpp"

/// The statistics take the fourth power of a weight, which must fit a double.
namespace darkshower::detail {

inline constexpr double least_largest_weight = 1e-60;
inline constexpr double most_weight = 1e60;
inline constexpr const char* rescale_weights = "multiply all weights by one factor that brings the largest near 1";

inline void check_weight(double weight) {
  if (std::abs(weight) <= most_weight) return;
  throw InputError(fmt::format("its weight, {:g}, is over the limit of {:g} in size (the errors would overflow): {}",
                               weight, most_weight, rescale_weights));
}

/// For the largest size among the nominal weights of a sample.
inline void check_largest_weight(double size) {
  if (size >= least_largest_weight) return;
  if (size == 0) {
    throw InputError(
        "every event has a weight of 0 (so there is no mean to take): write the events with their weights");
  }
  throw InputError(
      fmt::format("its largest weight, {:g}, is under the limit of {:g} in size (the errors would vanish): {}", size,
                  least_largest_weight, rescale_weights));
}

}  // namespace darkshower::detail
