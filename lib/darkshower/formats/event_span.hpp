#pragma once

#include <cstdint>

namespace darkshower::detail {

/// Consecutive events of a file that we wrote, to be copied into another.
struct EventSpan {
  /// The events before them in the file.
  std::uint64_t skipped = 0;
  std::uint64_t count = 0;
  /// Their numbers lie between these, and no other event's does.
  std::uint64_t first_number = 1;
  std::uint64_t last_number = 0;
  /// Added to each number in the copy.
  std::uint64_t shift = 0;

  [[nodiscard]] bool holds(std::uint64_t number) const { return number >= first_number && number <= last_number; }
};

}  // namespace darkshower::detail
