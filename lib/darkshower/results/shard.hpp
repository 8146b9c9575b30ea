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

  /// From "K/N". Throws InputError.
  static Shard parse(const std::string& text);
  /// A whole run is stored as null.
  static Shard from_json(const Json& json);
  [[nodiscard]] Json to_json() const;
  [[nodiscard]] std::string name() const { return std::to_string(index) + '/' + std::to_string(count); }

  bool operator==(const Shard&) const = default;

  [[nodiscard]] std::uint64_t events_before(std::uint64_t total) const {
    return total / count * (index - 1) + std::min(index - 1, total % count);
  }
  [[nodiscard]] std::uint64_t events_in(std::uint64_t total) const {
    return total / count + (index <= total % count ? 1 : 0);
  }
};

namespace detail {

/// A shard's part of the events that follow the first `after`, which is what it makes when its run is extended.
struct Portion {
  Shard shard = {};
  std::uint64_t after = 0;

  [[nodiscard]] std::uint64_t events_before(std::uint64_t total) const {
    return after + shard.events_before(total - after);
  }
  [[nodiscard]] std::uint64_t events_in(std::uint64_t total) const { return shard.events_in(total - after); }
};

}  // namespace detail
}  // namespace darkshower
