#pragma once

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// A row for each of the observables that both results can be compared in: best first, and those with no verdict last.
std::vector<Separation> ranked_separations(const Result& reference, const Result& other,
                                           const ListedObservables& observables);

}  // namespace darkshower::detail
