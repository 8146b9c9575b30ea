#pragma once

#include <nlohmann/json.hpp>
#include <optional>

namespace darkshower {

/// Keeps keys in the order written, so that files read like the manual. NaN and infinity are written as null.
using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// A path need not be UTF-8; such bytes become U+FFFD.
inline std::string to_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

namespace detail {

/// A string without its quotes, and anything else as JSON.
inline std::string plain_text(const Json& value) {
  return value.is_string() ? value.get<std::string>() : to_text(value);
}

}  // namespace detail
}  // namespace darkshower
