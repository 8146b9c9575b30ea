#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/analysis/families.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/settings.hpp"

namespace darkshower::detail {
namespace {

std::string key_of(std::string_view name, std::string_view part) {
  return fmt::format("analysis.define.{}.{}", name, part);
}

/// `defaults` has one for each family that takes this part.
SettingSpec part_setting(const std::string& part, ValueType type,
                         const nlohmann::ordered_map<std::string, std::string>& defaults) {
  std::vector<std::string> kinds;
  std::vector<std::string> listed;
  for (const auto& [kind, fallback] : defaults) {
    kinds.push_back(kind);
    listed.push_back(fmt::format("{} for {}", fallback, kind));
  }
  SettingSpec spec{key_of("NAME", part), std::move(type), "",
                   fmt::format("It goes with the kind. If unset, it is {}.", fmt::join(listed, ", "))};
  spec.for_name = [=](const std::string& name, const Settings& settings) {
    const auto found = defaults.find(settings.get<std::string>(key_of(name, "kind")));
    const bool applies = found != defaults.end();
    return SettingSpec{.key = key_of(name, part),
                       .type = spec.type,
                       .fallback = applies ? found->second : "",
                       .help = "",
                       .only = {fmt::format("{} is {}", key_of(name, "kind"), fmt::join(kinds, " or ")),
                                [applies](const Settings&) { return applies; }}};
  };
  return spec;
}

ValueType type_of(const FamilyParameter& parameter) {
  if (parameter.type == FamilyParameter::Type::energy) return value_types::energy();
  if (parameter.type == FamilyParameter::Type::number) return value_types::number(parameter.lowest, parameter.highest);
  return value_types::integer(std::lround(parameter.lowest), std::lround(parameter.highest));
}

}  // namespace

std::vector<SettingSpec> definition_settings() {
  std::vector<std::string> kinds;
  std::vector<std::string> quantities;
  // With the widest range that any family gives it. The family checks its own.
  nlohmann::ordered_map<std::string, FamilyParameter> parameters;
  std::map<std::string, nlohmann::ordered_map<std::string, std::string>> defaults;
  for (const Family& family : families_without_measures()) {
    kinds.emplace_back(family.kind);
    for (const std::string& quantity : family.quantities) {
      if (std::ranges::count(quantities, quantity) == 0) quantities.push_back(quantity);
    }
    if (!family.quantities.empty()) defaults["quantity"][family.kind] = family.quantities.front();
    for (const FamilyParameter& parameter : family.parameters) {
      FamilyParameter& widest = parameters.emplace(parameter.name, FamilyParameter(parameter)).first->second;
      widest.lowest = std::min(widest.lowest, parameter.lowest);
      widest.highest = std::max(widest.highest, parameter.highest);
      defaults[parameter.name][family.kind] = fmt::format("{}", parameter.fallback);
    }
  }
  std::vector<SettingSpec> table{{key_of("NAME", "kind"), value_types::choice(kinds), "",
                                  "The family of an observable of your own, which is then measured as NAME."}};
  for (const auto& [name, parameter] : parameters)
    table.push_back(part_setting(name, type_of(parameter), defaults[name]));
  table.push_back(part_setting("quantity", value_types::choice(quantities), defaults["quantity"]));
  const auto add_for_functions = [&](const char* part, ValueType type, const char* fallback, const char* help) {
    table.push_back(part_setting(part, std::move(type), {{function_kind, fallback}}));
    table.back().help = fmt::format("For the kind {}, which the Python package sets: {}.", function_kind, help);
  };
  add_for_functions("label", value_types::label(), "", "the label of its axis");
  add_for_functions("infrared_safe", value_types::boolean(), "false", "whether it is infrared safe");
  add_for_functions("version", value_types::label(), "", "what tells it from another function of that name");
  return table;
}

SettingSpec own_binning_setting() {
  SettingSpec spec{"analysis.binning.NAME", value_types::binning(), "", "The bins of an observable of your own."};
  spec.for_name = [spec](const std::string& name, const Settings& settings) {
    std::vector<std::string> known = defined_names(settings);
    if (std::find(known.begin(), known.end(), name) != known.end()) return spec;
    for (const Observable& observable : observables_without_measures()) known.emplace_back(observable.name);
    const std::string nearest = text::nearest(name, known);
    throw InputError("analysis.binning." + name,
                     nearest.empty() ? "unknown key: there is no observable of this name"
                                     : fmt::format("unknown key: did you mean analysis.binning.{}?", nearest));
  };
  return spec;
}

std::vector<std::string> defined_names(const Settings& settings) {
  return settings.names_given("analysis.define.NAME");
}

}  // namespace darkshower::detail
