#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "darkshower/shower/shower.hpp"

namespace darkshower {

/// Makes the event with this number. `record` is its text if it comes from a file.
using EventMaker = std::function<ShowerStatistics(std::uint64_t number, const std::string& record, Event& event)>;

/// Where a run's events come from. Reading is serial and cheap; making events from what was read is parallel.
struct EventSource {
  std::uint64_t first_number = 1;
  /// It ends earlier if next_record does.
  std::uint64_t count = 0;
  /// Empty if events need no input. False at the end.
  std::function<bool(std::string& record)> next_record = {};
  /// Called once for each thread.
  std::function<EventMaker()> new_maker = {};
  /// Must not depend on the number of threads, since it fixes the order of rounding.
  std::uint64_t batch_size = 1;
};

namespace detail {

/// The events at the start of a run by which the size of its batches is chosen.
inline constexpr std::uint64_t sampled_events = 16;

}  // namespace detail

}  // namespace darkshower
