#pragma once

#include "darkshower/base/json.hpp"
#include "darkshower/event/odd_events.hpp"

/// The `odd_events` of a result's head, or of a variation. It holds only the counts that are not 0, and is absent if
/// all are.
namespace darkshower::detail {

OddEvents odd_events_in(const Json& head);
void add_odd_events(Json& head, OddEvents added);

}  // namespace darkshower::detail
