#pragma once

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// Of two independent samples. Each theory may take any of its variations.
Difference difference_between(const Estimates& reference, const Estimates& other);

}  // namespace darkshower::detail
