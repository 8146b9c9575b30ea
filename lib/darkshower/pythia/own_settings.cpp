#include "darkshower/pythia/own_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* run_file_name = "runFile";

std::string pythia_key(const std::string& name) {
  return "DarkShower:" + name;
}

/// Sections come first, so that a line for one key goes before a line for its section.
std::vector<std::string> setting_names() {
  std::set<std::string> sections;
  for (const SettingSpec& spec : setting_table()) sections.insert(spec.key.substr(0, spec.key.find('.')));
  std::vector<std::string> names(sections.begin(), sections.end());
  for (const SettingSpec& spec : setting_table()) names.push_back(spec.key);
  return names;
}

/// What follows the key in the last line that set it. Pythia has put a space for each equals sign.
std::optional<std::string> last_typed(const std::vector<std::string>& history, const std::string& key) {
  std::optional<std::string> last;
  for (const std::string& line : history) {
    const std::string_view typed = text::trim(line);
    const std::size_t end = std::min(typed.find_first_of(" \t"), typed.size());
    if (text::lowercase(typed.substr(0, end)) == text::lowercase(key)) last = text::trim(typed.substr(end));
  }
  return last;
}

/// Pythia keeps only the first word, which would turn 250 MeV into 250 GeV.
std::optional<std::string> value_of(Pythia8::Settings& settings, const std::vector<std::string>& history,
                                    const std::string& key) {
  if (!settings.isWord(key)) return std::nullopt;
  std::string value = settings.word(key);
  const std::optional<std::string> typed = last_typed(history, key);
  if (value.empty() && typed != "") return std::nullopt;
  if (typed && typed->starts_with(value)) value = *typed;
  for (const char* comment : {"!", " #", "\t#", " //"}) value.resize(std::min(value.find(comment), value.size()));
  value = text::trim(value);
  if (value.empty() || value.front() == '#') throw InputError(key + ": has no value: give one, or remove the line");
  // Pythia writes a list in braces.
  if (value.starts_with('{') && value.ends_with('}') && value.find(':') == std::string::npos) {
    return fmt::format("[{}]", value.substr(1, value.size() - 2));
  }
  return value;
}

}  // namespace

void add_own_settings(Pythia8::Settings& settings) {
  std::vector<std::string> names = setting_names();
  names.emplace_back(run_file_name);
  for (const std::string& name : names) {
    if (!settings.isWord(pythia_key(name))) settings.addWord(pythia_key(name), "");
  }
}

OwnSettings read_own_settings(Pythia8::Settings& settings, const std::string& run_file,
                              const std::vector<std::string>& assignments) {
  const std::vector<std::string> history = settings.getReadHistory();
  OwnSettings own;
  for (const std::string& assignment : assignments) own.lines.push_back({"PythiaHook::Config::settings", assignment});
  for (const std::string& name : setting_names()) {
    const auto value = value_of(settings, history, pythia_key(name));
    if (value) own.lines.push_back({pythia_key(name), fmt::format("{}={}", name, *value)});
  }
  const auto named = value_of(settings, history, pythia_key(run_file_name));
  if (!named && run_file.empty()) return own;
  try {
    own.run_file = read_run_file(named.value_or(run_file));
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: {}", named ? pythia_key(run_file_name) : "PythiaHook::Config::run_file", error.what()));
  }
  return own;
}

}  // namespace darkshower::detail
