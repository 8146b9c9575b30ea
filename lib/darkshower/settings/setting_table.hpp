#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/settings/value_types.hpp"

namespace darkshower {

class Settings;

/// When a setting means something. Giving it otherwise is an error, so that none is ignored.
struct Condition {
  std::string description;
  std::function<bool(const Settings&)> holds;
};

struct SettingSpec {
  std::string key;
  ValueType type;
  /// In YAML. Empty if the setting has no default.
  std::string fallback;
  std::string help;
  Condition only = {};
  /// Adds to the given or default value what the other settings imply.
  std::function<Json(const Json&, const Settings&)> completed = {};
  /// A part NAME of the key stands for any name of the user's. This then gives the default and the condition for one.
  std::function<SettingSpec(const std::string& name, const Settings&)> for_name = {};
};

/// Every setting of a run file: the one place for its name, limits, default and help.
const std::vector<SettingSpec>& setting_table();
/// Null if there is no such key.
const SettingSpec* find_setting(const std::string& key);

/// The table as Markdown, which is the body of docs/settings.md.
std::string settings_manual();

namespace detail {

/// The part of `key` that stands where the key of a setting has NAME, or "" if it has none. Nothing unless `key` is
/// that setting's, or, with `or_section`, a section above it.
std::optional<std::string> name_in(std::string_view key, std::string_view setting, bool or_section = false);

/// Those of analysis.define, and the bins of its observables.
std::vector<SettingSpec> definition_settings();
SettingSpec own_binning_setting();
std::vector<SettingSpec> decay_settings();
/// process.card and process.lines.
std::vector<SettingSpec> card_settings();
/// Those of analysis.select.
std::vector<SettingSpec> selection_settings();
/// Of analysis.define, in the order of the alphabet.
std::vector<std::string> defined_names(const Settings& settings);

bool has_hadrons(const Settings& settings);
/// Whether process.type is pythia.
bool uses_pythia(const Settings& settings);
bool has_decays(const Settings& settings);
/// The observables of a search that these settings list or cut on.
std::vector<std::string> search_observables_in(const Settings& settings);
/// The settings that switch a table on, such as output.event_table.
std::vector<std::string> table_keys();
/// With the condition under which it applies.
std::string help_of(const SettingSpec& spec);

}  // namespace detail
}  // namespace darkshower
