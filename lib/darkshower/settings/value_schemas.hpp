#pragma once

#include <cstddef>

#include "darkshower/base/json.hpp"

/// The JSON Schema of each kind of value. An editor's YAML reader may take 1e4 and "on" for text, so text passes too.
namespace darkshower::detail {

/// `type` is "integer" or "number".
Json number_schema(const char* type, const Json& lowest, const Json& highest);
Json energy_schema(double lowest);
Json boolean_schema();
/// One item stands for a list of one.
Json list_schema(const Json& item, std::size_t most_items);
Json binning_schema();
/// A map with no keys but these.
Json map_schema(const Json& properties);

}  // namespace darkshower::detail
