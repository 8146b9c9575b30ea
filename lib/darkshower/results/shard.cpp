#include "darkshower/results/shard.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {

Shard Shard::parse(const std::string& text) {
  const auto parts = text::split(text, '/');
  const std::int64_t index = text::to_integer(parts.front()).value_or(0);
  const std::int64_t count = text::to_integer(parts.back()).value_or(0);
  if (parts.size() != 2 || index < 1 || index > count || count > limits::shards) {
    throw InputError(
        fmt::format("--shard: {} is not K/N with K from 1 to N, and N up to {}", text::quoted(text), limits::shards));
  }
  return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
}

Shard Shard::from_json(const Json& json) {
  return json.is_null() ? Shard{} : parse(darkshower::to_text(json.at("index")) + '/' + to_text(json.at("count")));
}

Json Shard::to_json() const {
  return count == 1 ? Json() : Json{{"index", index}, {"count", count}};
}

}  // namespace darkshower
