#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "darkshower/base/json.hpp"

namespace darkshower {

/// Part `index` of `count`, from 1: a range of consecutive events of a run, or of each point of a scan.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
  /// When a run is extended, the events that all its shards have made. Only those after them are shared out.
  std::uint64_t after = 0;

  /// From "K/N". Throws InputError.
  static Shard parse(const std::string& text);
  /// A whole run is stored as null.
  static Shard from_json(const Json& json);
  [[nodiscard]] Json to_json() const;
  [[nodiscard]] std::string name() const { return std::to_string(index) + '/' + std::to_string(count); }

  [[nodiscard]] std::uint64_t events_before(std::uint64_t total) const {
    const std::uint64_t shared = total - after;
    return after + shared / count * (index - 1) + std::min(index - 1, shared % count);
  }
  [[nodiscard]] std::uint64_t events_in(std::uint64_t total) const {
    const std::uint64_t shared = total - after;
    return shared / count + (index <= shared % count ? 1 : 0);
  }
};

}  // namespace darkshower
