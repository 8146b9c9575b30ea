#include "darkshower/settings/value_types.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/value_schemas.hpp"

namespace darkshower {
namespace value_types {
namespace {

using Kind = YamlNode::Kind;

std::string scalar_of(const YamlNode& node, const std::string& expected) {
  if (node.kind == Kind::scalar) return std::string(text::trim(node.text));
  const char* found = node.kind == Kind::list ? "is a list" : node.kind == Kind::map ? "is a map" : "has no value";
  throw InputError(fmt::format("{}: give {}", found, expected));
}

[[noreturn]] void refuse_number(const std::string& typed, const std::string& expected) {
  if (typed.find(',') != std::string::npos) {
    throw InputError(
        fmt::format("{} is ambiguous (a comma may mark decimals, thousands or a list): write 1.5, 1500 or "
                    "[1, 5]",
                    text::quoted(typed)));
  }
  throw InputError(fmt::format("{} is not {}", text::quoted(typed), expected));
}

void check_range(bool inside, const std::string& typed, const std::string& expected) {
  if (!inside) throw InputError(fmt::format("{} is out of range: give {}", text::quoted(typed), expected));
}

std::optional<double> to_energy(std::string_view typed) {
  if (const auto plain = text::to_number(typed)) return plain;
  const std::size_t unit = typed.find_last_of("0123456789. ") + 1;
  const auto value = text::to_number(text::trim(typed.substr(0, unit)));
  const auto exponent = text::energy_exponent(typed.substr(unit));
  return value && exponent ? std::optional(text::times_power_of_ten(*value, *exponent)) : std::nullopt;
}

std::string pick(const std::string& typed, const std::vector<std::string>& names) {
  if (std::find(names.begin(), names.end(), text::lowercase(typed)) != names.end()) return text::lowercase(typed);
  const std::string suggestion = text::nearest(typed, names);
  throw InputError(fmt::format("{} is unknown{}: use one of {}", text::quoted(typed),
                               suggestion.empty() ? "" : fmt::format(" (did you mean {}?)", suggestion),
                               fmt::join(names, ", ")));
}

std::vector<std::string> observable_names() {
  std::vector<std::string> names{"default", "all", "none"};
  for (const Observable& observable : detail::observables_without_measures()) names.emplace_back(observable.name);
  return names;
}

template <bool keeps_others>
Json parse_observables(const YamlNode& node, const Origin& /*origin*/) {
  const std::vector<std::string> names = observable_names();
  std::set<std::string> chosen;
  for (const YamlNode& item : node.kind == Kind::list ? node.children : std::vector{node}) {
    const std::string typed = scalar_of(item, "names of observables");
    chosen.insert(keeps_others ? text::lowercase(typed) : pick(typed, names));
  }
  Json result = Json::array();
  for (const Observable& observable : detail::observables_without_measures()) {
    const std::string name(observable.name);
    if (chosen.contains(name) || (!observable.needs_hadrons && !observable.of_search && chosen.contains("all")) ||
        (observable.by_default && chosen.contains("default"))) {
      result.push_back(name);
    }
  }
  for (const std::string& name : chosen) {
    if (std::find(names.begin(), names.end(), name) == names.end()) result.push_back(name);
  }
  return result;
}

Json parse_edge(const YamlNode& node, const Origin& origin) {
  const auto with_unit = node.kind == Kind::scalar ? to_energy(node.text) : std::nullopt;
  if (with_unit && std::isfinite(*with_unit)) return *with_unit;
  return number(-limits::largest_scale, limits::largest_scale).parse(node, origin);
}

Json parse_binning(const YamlNode& node, const Origin& origin) {
  Json result;
  if (node.kind == Kind::list) {
    result = list_of({"edges", parse_edge}, limits::bins_per_axis + 1).parse(node, origin);
  } else {
    check_keys(node, {"from", "to", "bins", "spacing"});
    if (node.find("from") == nullptr || node.find("to") == nullptr || node.find("bins") == nullptr) {
      throw InputError("needs from, to and bins, or a list of edges");
    }
    const YamlNode* spacing = node.find("spacing");
    result = {{"from", parse_edge(*node.find("from"), origin)},
              {"to", parse_edge(*node.find("to"), origin)},
              {"bins", integer(1, limits::bins_per_axis).parse(*node.find("bins"), origin)},
              {"spacing", spacing != nullptr ? choice({"linear", "log"}).parse(*spacing, origin) : Json("linear")}};
  }
  [[maybe_unused]] const Axis checked(binning_from_json(result));
  return result;
}

}  // namespace

ValueType integer(std::int64_t lowest, std::int64_t highest) {
  const std::string expected = fmt::format("a whole number from {} to {}", lowest, highest);
  return {expected,
          [=](const YamlNode& node, const Origin&) {
            const std::string typed = scalar_of(node, expected);
            const auto value = text::to_integer(typed);
            if (!value) refuse_number(typed, expected);
            check_range(*value >= lowest && *value <= highest, typed, expected);
            return Json(*value);
          },
          [=] { return detail::number_schema("integer", lowest, highest); }};
}

ValueType number(double lowest, double highest) {
  const std::string expected = fmt::format("a number from {:g} to {:g}", lowest, highest);
  return {expected,
          [=](const YamlNode& node, const Origin&) {
            const std::string typed = scalar_of(node, expected);
            const auto value = text::to_number(typed);
            if (!value) refuse_number(typed, expected);
            check_range(*value >= lowest && *value <= highest, typed, expected);
            return Json(*value);
          },
          [=] { return detail::number_schema("number", lowest, highest); }};
}

ValueType energy(bool may_be_zero) {
  const std::string expected = fmt::format("{}an energy from {:g} to {:g} GeV", may_be_zero ? "0 or " : "",
                                           limits::smallest_scale, limits::largest_scale);
  return {expected,
          [=](const YamlNode& node, const Origin&) {
            const std::string typed = scalar_of(node, expected);
            const auto value = to_energy(typed);
            if (!value) refuse_number(typed, "an energy: write it like 1000, 1 TeV or 500 MeV");
            check_range(
                (may_be_zero && *value == 0) || (*value >= limits::smallest_scale && *value <= limits::largest_scale),
                typed, expected);
            return Json(std::abs(*value));
          },
          [=] { return detail::energy_schema(may_be_zero ? 0 : limits::smallest_scale); }};
}

ValueType boolean() {
  return {"true or false",
          [](const YamlNode& node, const Origin&) {
            const std::string typed = text::lowercase(scalar_of(node, "true or false"));
            if (typed == "true" || typed == "on" || typed == "yes" || typed == "1") return Json(true);
            if (typed == "false" || typed == "off" || typed == "no" || typed == "0") return Json(false);
            throw InputError(text::quoted(node.text) + " is not true or false (or on, off, yes, no)");
          },
          detail::boolean_schema};
}

ValueType choice(const std::vector<std::string>& names) {
  const std::string expected = fmt::format("one of {}", fmt::join(names, ", "));
  return {expected, [=](const YamlNode& node, const Origin&) { return Json(pick(scalar_of(node, expected), names)); },
          [=] {
            return Json{{"enum", names}};
          }};
}

ValueType label() {
  return {"text",
          [](const YamlNode& node, const Origin&) {
            constexpr std::size_t longest = 500;
            const std::string typed = scalar_of(node, "text");
            check_range(!typed.empty() && typed.size() <= longest, typed, fmt::format("1 to {} bytes", longest));
            return Json(typed);
          },
          [] {
            return Json{{"type", {"string", "number", "boolean"}}, {"minLength", 1}};
          }};
}

ValueType path() {
  return {"a path",
          [](const YamlNode& node, const Origin& origin) {
            const std::string typed = scalar_of(node, "a path");
            if (typed.empty()) throw InputError("is empty: give a path");
            std::error_code unresolved;
            const auto absolute = std::filesystem::absolute(origin.folder / typed);
            const auto resolved = std::filesystem::canonical(absolute, unresolved);
            return Json((unresolved ? absolute.lexically_normal() : resolved).string());
          },
          [] {
            return Json{{"type", "string"}, {"minLength", 1}};
          }};
}

ValueType list_of(const ValueType& item, std::size_t most_items) {
  return {"a list, each " + item.description,
          [=](const YamlNode& node, const Origin& origin) {
            if (node.kind != Kind::list) return Json::array({item.parse(node, origin)});
            if (node.children.empty() || node.children.size() > most_items) {
              throw InputError(
                  fmt::format("has {} values: give from 1 to the limit of {}", node.children.size(), most_items));
            }
            Json result = Json::array();
            for (const YamlNode& child : node.children) result.push_back(item.parse(child, origin));
            return result;
          },
          [of_item = item.schema, most_items] { return detail::list_schema(of_item(), most_items); }};
}

ValueType either(const ValueType& single, const ValueType& list) {
  return {single.description + ", or a list",
          [=](const YamlNode& node, const Origin& origin) {
            return (node.kind == Kind::list ? list : single).parse(node, origin);
          },
          [one = single.schema, many = list.schema] {
            return Json{{"anyOf", {one(), many()}}};
          }};
}

ValueType observable_list() {
  return {"default, all, none, or a list of these and names", parse_observables<false>, [] {
            const Json name = choice(observable_names()).schema();
            return Json{{"anyOf", {name, {{"type", "array"}, {"items", name}}}}};
          }};
}

ValueType binning() {
  return {"{from, to, bins, spacing: linear or log}, or a list of edges", parse_binning, detail::binning_schema};
}

void check_keys(const YamlNode& map, std::initializer_list<std::string_view> allowed) {
  if (map.kind != Kind::map)
    throw InputError(fmt::format("must be a map with the keys {}", fmt::join(allowed.begin(), allowed.end(), ", ")));
  std::set<std::string> seen;
  for (const YamlNode& child : map.children) {
    if (child.kind == Kind::empty && text::to_number(child.key)) refuse_number("...," + child.key, "a number");
    if (!seen.insert(pick(child.key, {allowed.begin(), allowed.end()})).second) {
      throw InputError(text::quoted(child.key) + " is repeated: keep one");
    }
  }
}

}  // namespace value_types

ValueType detail::observable_value() {
  return {"a number, or an energy", value_types::parse_edge, [] { return energy_schema(-limits::largest_scale); }};
}

ValueType detail::range_of(const ValueType& end) {
  const auto parse = [=](const YamlNode& node, const Origin& origin) {
    if (node.kind != YamlNode::Kind::list || node.children.size() != 2) throw InputError("needs two ends: [from, to]");
    Json ends = Json::array({end.parse(node.children[0], origin), end.parse(node.children[1], origin)});
    if (!(ends[0] < ends[1])) throw InputError("does not rise: give [from, to], with the lower end first");
    return ends;
  };
  return {"[from, to], each " + end.description, parse, [of_end = end.schema] {
            return Json{{"type", "array"}, {"items", of_end()}, {"minItems", 2}, {"maxItems", 2}};
          }};
}

ValueType detail::table_rows() {
  using namespace value_types;
  const ValueType alpha = number(limits::smallest_scale, limits::largest_scale);
  const auto parse_row = [=, mu = energy()](const YamlNode& node, const Origin& origin) {
    if (node.kind != Kind::list || node.children.size() != 2) throw InputError("needs rows of two: [[mu, alpha], ...]");
    return Json::array({mu.parse(node.children[0], origin), alpha.parse(node.children[1], origin)});
  };
  const auto schema = [=] {
    const Json row{{"type", "array"},
                   {"items", Json::array({energy().schema(), alpha.schema()})},
                   {"minItems", 2},
                   {"maxItems", 2}};
    return Json{{"type", "array"}, {"items", row}};
  };
  return {"a list of rows [mu, alpha]", list_of({"", parse_row}, limits::listed_table_rows).parse, schema};
}

ValueType detail::observable_list_with_own() {
  return {
      value_types::observable_list().description, value_types::parse_observables<true>, [] {
        const Json name{{"type", "string"}};
        return Json{{"anyOf", {value_types::observable_list().schema(), name, {{"type", "array"}, {"items", name}}}}};
      }};
}

std::vector<std::string> detail::without_own_observables(std::vector<std::string> names,
                                                         const std::vector<std::string>& own) {
  std::vector<std::string> known = value_types::observable_names();
  known.insert(known.end(), own.begin(), own.end());
  for (const std::string& name : own) std::erase(names, name);
  try {
    for (const std::string& name : names) value_types::pick(name, known);
  } catch (const InputError& error) {
    throw InputError("analysis.observables", error.what());
  }
  return names;
}

namespace {
constexpr std::array<std::string_view, 3> spacing_names{"linear", "log", "count"};
}

Binning binning_from_json(const Json& json) {
  if (json.is_array()) return {.spacing = Binning::Spacing::listed, .edges = json.get<std::vector<double>>()};
  const auto* spacing = std::find(spacing_names.begin(), spacing_names.end(), json.at("spacing").get<std::string>());
  if (spacing == spacing_names.end()) throw InputError("a histogram has an unknown spacing");
  return {static_cast<Binning::Spacing>(spacing - spacing_names.begin()),
          json.at("from"),
          json.at("to"),
          json.at("bins"),
          {},
          json.value("trim", false)};
}

Json to_json(const Binning& binning) {
  if (binning.spacing == Binning::Spacing::listed) return binning.edges;
  return {{"from", binning.from},
          {"to", binning.to},
          {"bins", binning.bins},
          {"spacing", spacing_names.at(static_cast<std::size_t>(binning.spacing))},
          {"trim", binning.trim}};
}

}  // namespace darkshower
