#pragma once

#include "darkshower/analysis/observable_set.hpp"
#include "darkshower/base/json.hpp"

/// The sums and the observables of a result, or of one of its variations.
namespace darkshower::detail {

void write_tally(Json& json, const Tally& tally, const ObservableSet& measured, const Json& config);
/// Leaves `json` without its observables. A damaged one throws InputError, or Json::exception.
Tally take_tally(Json& json);

}  // namespace darkshower::detail
