#pragma once

#include "darkshower/results/result.hpp"

/// The variations of a stored result. `head["variations"]` lists them all, each with a `status`: done, pending,
/// impossible or not_applicable. Result::variations holds the tallies of those that are done.
namespace darkshower::detail {

/// An observable's `variations` and `band`: the envelope of the means of the central run and of the variations.
Json band_of(const Result& result, std::size_t observable);

/// The variation that moves the mean of an observable most, or null if none is shown to move it significantly.
Json dominant_variation(const Result& result, std::size_t observable);

/// Adds other events of the same settings, with their counts and variations. Each variation takes the worse of its two
/// statuses.
void add_events(Result& total, const Result& part);

}  // namespace darkshower::detail
