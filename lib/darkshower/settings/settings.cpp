#include "darkshower/settings/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower {
namespace {

using Kind = YamlNode::Kind;

bool is_section(const std::string& key) {
  const auto& table = setting_table();
  return key.empty() ||
         std::any_of(table.begin(), table.end(), [&](const SettingSpec& s) { return s.key.starts_with(key + '.'); });
}

[[noreturn]] void refuse_unknown(const std::string& key, const YamlNode& node, const Origin& origin) {
  const std::string_view name = std::string_view(key).substr(key.find('.') + 1);
  if (node.kind == Kind::empty && detail::starts_with_digit(name)) {
    refuse_setting(origin, key.substr(0, key.find('.')),
                   fmt::format("the comma before {} is ambiguous (it ends the value, but may be a decimal comma): "
                               "write 1.5 for 1,5",
                               text::quoted(name)));
  }
  if (name.find_first_of(":=") != std::string_view::npos) {
    refuse_setting(origin, key, "is not a key: write 'key: value', with a colon and a space");
  }
  std::vector<std::string> known{"scan"};
  for (const SettingSpec& spec : setting_table()) {
    known.push_back(spec.key);
    if (node.kind == Kind::map) known.push_back(spec.key.substr(0, spec.key.rfind('.')));
  }
  const std::string suggestion = text::nearest(key, known);
  refuse_setting(origin, key,
                 suggestion.empty() ? "unknown key: 'darkshower settings' lists them all"
                                    : fmt::format("unknown key: did you mean {}?", suggestion));
}

void collect(const std::string& key, const YamlNode& node, const Origin& origin, std::vector<Assignment>& found) {
  if (const SettingSpec* spec = find_setting(key)) {
    for (const Assignment& earlier : found) {
      if (earlier.key != key) continue;
      refuse_setting(origin, key, fmt::format("is repeated (it is also set at {}): keep one", earlier.origin.where()));
    }
    try {
      found.push_back({key, node.kind == Kind::null ? Json() : spec->type.parse(node, origin), origin});
    } catch (const InputError& error) {
      refuse_setting(origin, key, error.what());
    }
    return;
  }
  if (!is_section(key)) refuse_unknown(key, node, origin);
  if (node.kind == Kind::scalar || node.kind == Kind::list) {
    refuse_setting(origin, key.empty() ? "the top level" : key,
                   "must hold 'key: value' pairs, with a space after each colon");
  }
  // This section is a stage that can be left out, so null unsets it whole.
  for (const SettingSpec& spec : setting_table()) {
    if (key == "hadrons" && node.kind == Kind::null && spec.key.starts_with("hadrons."))
      collect(spec.key, node, origin, found);
  }
  std::set<std::string> seen;
  for (const YamlNode& child : node.children) {
    const std::string child_key = (key.empty() ? "" : key + '.') + text::lowercase(child.key);
    if (!seen.insert(child_key).second && is_section(child_key)) {
      refuse_setting(origin.at(child.line), child_key, "the section is repeated: join the two");
    }
    collect(child_key, child, origin.at(child.line), found);
  }
}

bool applies(const SettingSpec& spec, const Settings& settings) {
  return !spec.only.holds || spec.only.holds(settings);
}

const Json& default_of(const SettingSpec& spec) {
  static const std::map<std::string, Json> defaults = [] {
    std::map<std::string, Json> parsed;
    for (const SettingSpec& each : setting_table()) {
      parsed[each.key] = each.fallback.empty() ? Json() : each.type.parse(parse_yaml(each.fallback, {}), {});
    }
    return parsed;
  }();
  return defaults.at(spec.key);
}

}  // namespace

void refuse_setting(const Origin& origin, const std::string& key, const std::string& message) {
  throw InputError(fmt::format("{}: {}: {}", origin.where(), text::printable(key.substr(0, 200)), message));
}

std::vector<Assignment> parse_assignments(const std::string& key, const YamlNode& node, const Origin& origin) {
  std::vector<Assignment> found;
  collect(text::lowercase(key), node, origin, found);
  return found;
}

void Settings::assign(const Assignment& assignment) {
  if (find_setting(assignment.key) == nullptr) {
    refuse_unknown(assignment.key, {Kind::scalar},
                   assignment.origin.source.empty() ? Origin{source_} : assignment.origin);
  }
  if (assignment.value.is_null()) {
    given_.erase(assignment.key);
  } else {
    given_.insert_or_assign(assignment.key, assignment);
  }
}

Json Settings::value(const std::string& key) const {
  const SettingSpec* spec = find_setting(key);
  const auto completed = [&](const Json& found) {
    return spec != nullptr && spec->completed ? spec->completed(found, *this) : found;
  };
  if (const auto given = given_.find(key); given != given_.end()) return completed(given->second.value);
  if (spec == nullptr) throw std::logic_error("there is no setting " + key);
  return !default_of(*spec).is_null() && applies(*spec, *this) ? completed(default_of(*spec)) : Json();
}

void Settings::check_all_apply() const {
  for (const auto& [key, assignment] : given_) {
    const SettingSpec& spec = *find_setting(key);
    if (applies(spec, *this)) continue;
    throw InputError(key, fmt::format("conflicts with the other settings (it applies only if {}): remove it, or set it "
                                      "to null",
                                      spec.only.description));
  }
}

Json Settings::resolved() const {
  Json result = Json::object();
  for (const SettingSpec& spec : setting_table()) {
    if (Json found = value(spec.key); !found.is_null()) detail::set_setting(result, spec.key, std::move(found));
  }
  return result;
}

std::string Settings::located(const InputError& error) const {
  if (error.key().empty()) return error.what();
  std::string key = error.key();
  // The library speaks of the cutoff and the energy, which the user may have set through these.
  if (key == "shower.cutoff" && is_given("shower.cutoff_factor")) key = "shower.cutoff_factor";
  if (key == "process.energy" && !is_given(key) && is_given("process.file")) key = "process.file";
  const auto given = given_.find(key);
  return fmt::format("{}: {}: {}", given == given_.end() ? source_ : given->second.origin.where(), key, error.what());
}

const Json& detail::setting_in(const Json& config, std::string_view key) {
  static const Json absent;
  const Json* place = &config;
  for (const std::string_view part : text::split(key, '.')) {
    const auto found = place->find(std::string(part));
    if (found == place->end()) return absent;
    place = &*found;
  }
  return *place;
}

void detail::set_setting(Json& config, std::string_view key, Json value) {
  Json* place = &config;
  for (const std::string_view part : text::split(key, '.')) place = &(*place)[std::string(part)];
  *place = std::move(value);
}

Json detail::without_settings(Json config, const std::vector<std::string>& keys) {
  for (const std::string& key : keys) {
    if (setting_in(config, key).is_null()) continue;
    std::vector<std::string_view> sections = text::split(key, '.');
    const std::string name(sections.back());
    sections.pop_back();
    Json* place = &config;
    for (const std::string_view section : sections) place = &(*place)[std::string(section)];
    place->erase(name);
  }
  return config;
}

}  // namespace darkshower
