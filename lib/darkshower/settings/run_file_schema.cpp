#include "darkshower/settings/run_file_schema.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/value_schemas.hpp"

namespace darkshower::detail {
namespace {

/// Starts the names of the definitions that hold the axes of a grid, and not single values.
constexpr const char* axis_mark = "axis-";

Json reference(const std::string& name) {
  return {{"$ref", "#/definitions/" + name}};
}

Json described(Json schema, const std::string& description) {
  schema["description"] = description;
  return schema;
}

Json value_schema(const SettingSpec& spec) {
  Json schema{{"description", help_of(spec) + " It takes " + spec.type.description + '.'},
              {"anyOf", {spec.type.schema(), {{"type", "null"}}}}};
  if (!spec.fallback.empty()) schema["default"] = spec.type.parse(parse_yaml(spec.fallback, {}), {});
  return schema;
}

Json axis_schema(const SettingSpec& spec) {
  const Json value = reference(spec.key);
  Json range = map_schema({{"from", value},
                           {"to", value},
                           {"step", {{"anyOf", {energy_schema(-limits::largest_scale), value}}}},
                           {"points", number_schema("integer", 1, limits::scan_points)},
                           {"spacing", {{"enum", Json::array({"linear", "log"})}}}});
  range["required"] = Json::array({"from", "to"});
  return {{"description", help_of(spec) + " Here: a list of values, or a range."},
          {"anyOf", {value, {{"type", "array"}, {"items", value}, {"minItems", 1}}, range}}};
}

/// A key with NAME in it becomes a pattern.
Json section_schema(const Json& keys) {
  Json schema = map_schema(Json::object());
  for (const auto& [key, value] : keys.items()) {
    std::vector<std::string_view> parts = text::split(key, '.');
    const auto name = std::find(parts.begin(), parts.end(), "NAME");
    if (name == parts.end()) {
      schema["properties"][key] = value;
      continue;
    }
    *name = value.value("$ref", "").ends_with("process.lines.NAME") ? "[^.:]+:[^.]+" : "[a-z][a-z0-9_]*";
    schema["patternProperties"][fmt::format("^{}$", fmt::join(parts, R"(\.)"))] = value;
  }
  return schema;
}

/// Unless the file defines observables or has a selection, it can list only the built-in ones.
Json built_in_unless_defined() {
  const auto lacks = [](const char* start) { return Json{{"propertyNames", {{"not", {{"pattern", start}}}}}}; };
  const Json built_in{{"anyOf", {value_types::observable_list().schema(), {{"type", "null"}}}}};
  Json undefined = lacks(R"(^analysis\.(define|select))");
  undefined["properties"]["analysis"] = lacks("^(define|select)");
  return {{"if", undefined},
          {"then",
           {{"properties",
             {{"analysis.observables", built_in}, {"analysis", {{"properties", {{"observables", built_in}}}}}}}}}};
}

/// The keys and the sections under `prefix`, at any depth, since keys may be nested or dotted. Defines those sections.
Json keys_under(const std::string& prefix, const std::string& mark, Json& definitions) {
  Json keys = Json::object();
  for (const SettingSpec& spec : setting_table()) {
    if (!spec.key.starts_with(prefix)) continue;
    for (std::size_t end = prefix.size(); end != std::string::npos;) {
      end = spec.key.find('.', end + 1);
      const std::string name = spec.key.substr(0, end);
      keys[name.substr(prefix.size())] = reference(mark + name);
      if (definitions.contains(mark + name)) continue;
      Json section = section_schema(keys_under(name + '.', mark, definitions));
      definitions[mark + name] = std::move(section);
    }
  }
  return keys;
}

}  // namespace

Json run_file_schema() {
  Json definitions = Json::object();
  for (const SettingSpec& spec : setting_table()) {
    definitions[spec.key] = value_schema(spec);
    definitions[axis_mark + spec.key] = axis_schema(spec);
  }
  Json axes = keys_under("", axis_mark, definitions);
  Json keys = keys_under("", "", definitions);
  definitions["grid"] = described(section_schema(axes), "The values that each of these settings takes in turn.");

  Json case_keys = keys;
  case_keys["grid"] = reference("grid");
  const Json cases{{"description", "Named sets of settings, each of which runs at every point of the grid."},
                   {"type", Json::array({"object", "null"})},
                   {"additionalProperties", section_schema(case_keys)}};
  keys["scan"] = described(map_schema({{"cases", cases}, {"grid", reference("grid")}}), "Makes this a scan file.");

  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "A darkshower run or scan file"}};
  schema.update(section_schema(keys));
  schema.update(built_in_unless_defined());
  schema["definitions"] = std::move(definitions);
  return schema;
}

}  // namespace darkshower::detail
