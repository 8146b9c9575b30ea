#include "darkshower/results/odd_event_counts.hpp"

namespace darkshower::detail {

OddEvents odd_events_in(const Json& head) {
  OddEvents found;
  if (!head.contains("odd_events")) return found;
  for (std::size_t i = 0; i < oddity_names.size(); ++i) {
    found.counts[i] = head["odd_events"].value(oddity_names[i], std::uint64_t{0});
  }
  return found;
}

void add_odd_events(Json& head, OddEvents added) {
  added += odd_events_in(head);
  for (std::size_t i = 0; i < oddity_names.size(); ++i) {
    if (added.counts[i] > 0) head["odd_events"][oddity_names[i]] = added.counts[i];
  }
}

}  // namespace darkshower::detail
