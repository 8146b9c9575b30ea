#include "darkshower/settings/value_schemas.hpp"

#include <string>

#include "darkshower/base/limits.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* number_pattern = R"(^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)";

}  // namespace

Json number_schema(const char* type, const Json& lowest, const Json& highest) {
  return {{"type", Json::array({type, "string"})},
          {"minimum", lowest},
          {"maximum", highest},
          {"pattern", std::string(number_pattern) + '$'}};
}

Json energy_schema(double lowest) {
  Json schema = number_schema("number", lowest, limits::largest_scale);
  schema["pattern"] = std::string(number_pattern) + " *([kKMmGgTtPp]?[eE][vV])?$";
  return schema;
}

Json boolean_schema() {
  return {{"anyOf", {{{"type", "boolean"}}, {{"enum", {"on", "off", "yes", "no", 0, 1}}}}}};
}

Json list_schema(const Json& item, std::size_t most_items) {
  return {{"anyOf", {item, {{"type", "array"}, {"items", item}, {"minItems", 1}, {"maxItems", most_items}}}}};
}

Json binning_schema() {
  const Json edge = energy_schema(-limits::largest_scale);
  Json range = map_schema({{"from", edge},
                           {"to", edge},
                           {"bins", number_schema("integer", 1, limits::bins_per_axis)},
                           {"spacing", {{"enum", Json::array({"linear", "log"})}}}});
  range["required"] = {"from", "to", "bins"};
  return {{"anyOf", {range, {{"type", "array"}, {"items", edge}, {"minItems", 2}}}}};
}

Json map_schema(const Json& properties) {
  return {{"type", Json::array({"object", "null"})}, {"properties", properties}, {"additionalProperties", false}};
}

}  // namespace darkshower::detail
