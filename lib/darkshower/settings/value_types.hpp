#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <vector>

#include "darkshower/analysis/axis.hpp"
#include "darkshower/base/json.hpp"
#include "darkshower/settings/yaml_tree.hpp"

namespace darkshower {

/// What a setting accepts. `parse` gives one form for all spellings of a value, or throws InputError with the cause.
struct ValueType {
  std::string description;
  std::function<Json(const YamlNode&, const Origin&)> parse;
  /// In JSON Schema. It takes the usual spellings, and leaves the range of a number with a unit to `parse`.
  std::function<Json()> schema = [] { return Json::object(); };
};

namespace value_types {

ValueType integer(std::int64_t lowest, std::int64_t highest);
ValueType number(double lowest, double highest);
/// In GeV, or with a unit.
ValueType energy(bool may_be_zero = false);
ValueType boolean();
ValueType choice(const std::vector<std::string>& names);
ValueType label();
/// Made absolute from the folder of the file that names it.
ValueType path();
ValueType list_of(const ValueType& item, std::size_t most_items);
/// One value or a list.
ValueType either(const ValueType& single, const ValueType& list);
ValueType observable_list();
ValueType binning();

/// Throws InputError unless `map` is a map whose keys are all among `allowed`, each once.
void check_keys(const YamlNode& map, std::initializer_list<std::string_view> allowed);

}  // namespace value_types

namespace detail {

/// Any number, which may be an energy with its unit.
ValueType observable_value();
/// A list of two that rises.
ValueType range_of(const ValueType& end);
/// Of coupling.table.
ValueType table_rows();
/// As observable_list, but it keeps other names, which the settings may yet define.
ValueType observable_list_with_own();
/// The built-in ones of such a list. Throws InputError for a name that is not among those or the `own`.
std::vector<std::string> without_own_observables(std::vector<std::string> names, const std::vector<std::string>& own);

}  // namespace detail

/// Reads and writes what value_types::binning gives, and the default lattices.
Binning binning_from_json(const Json& json);
Json to_json(const Binning& binning);

}  // namespace darkshower
