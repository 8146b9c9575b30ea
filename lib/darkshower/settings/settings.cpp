#include "darkshower/settings/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "darkshower/analysis/families.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower {
namespace {

using Kind = YamlNode::Kind;

constexpr std::string_view definitions = "analysis.define.";
constexpr std::string_view cuts = "analysis.select.";

std::string with_name(std::string key, const std::string& name) {
  const std::size_t place = key.find("NAME");
  return place == std::string::npos ? key : key.replace(place, 4, name);
}

/// The name of the observable whose definition or cut this key or section belongs to, if any.
std::optional<std::string> observable_in(const std::string& key) {
  for (const std::string_view start : {definitions, cuts}) {
    if (key.starts_with(start)) return key.substr(start.size(), key.find('.', start.size()) - start.size());
  }
  return std::nullopt;
}

bool is_section(const std::string& key) {
  const auto& table = setting_table();
  const auto is_below = [&](const SettingSpec& spec) { return detail::name_in(key, spec.key, true).has_value(); };
  return key.empty() || (find_setting(key) == nullptr && std::any_of(table.begin(), table.end(), is_below));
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
    const std::string own = with_name(spec.key, observable_in(key).value_or("NAME"));
    known.push_back(own);
    if (node.kind == Kind::map) known.push_back(own.substr(0, own.rfind('.')));
    if (node.kind == Kind::map && spec.for_name) known.push_back(spec.key.substr(0, spec.key.find(".NAME")));
  }
  const std::string suggestion = text::nearest(key, known);
  refuse_setting(origin, key,
                 suggestion.empty() ? "unknown key: 'darkshower settings' lists them all"
                                    : fmt::format("unknown key: did you mean {}?", suggestion));
}

void collect(const std::string& key, const YamlNode& node, const Origin& origin, std::vector<Assignment>& found) {
  const std::optional<std::string> own = observable_in(key);
  const bool is_cut = key.starts_with(cuts);
  try {
    if (own && !is_cut) detail::check_own_name(*own);
  } catch (const InputError& error) {
    refuse_setting(origin, key, error.what());
  }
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
  if (is_cut && node.kind != Kind::null && node.children.empty())
    refuse_setting(origin, key, "cuts nothing: give it a min or a max");
  if (own && node.kind == Kind::map && node.children.empty())
    refuse_setting(origin, key + ".kind", "is missing: set it");
  // These sections can be left out, so null unsets them whole.
  for (const SettingSpec& spec : setting_table()) {
    if ((key == "hadrons" || key == "decays" || own) && node.kind == Kind::null && detail::name_in(key, spec.key, true))
      collect(with_name(spec.key, own.value_or("")), node, origin, found);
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
    if (given_.erase(assignment.key) > 0) std::erase(order_, assignment.key);
  } else if (given_.insert_or_assign(assignment.key, assignment).second) {
    order_.push_back(assignment.key);
  }
}

std::vector<std::string> Settings::keys_given(const std::string& section) const {
  std::vector<std::string> keys;
  for (const auto& [key, assignment] : given_) {
    if (key.starts_with(section + '.')) keys.push_back(key);
  }
  return keys;
}

std::vector<std::string> Settings::names_given(std::string_view section) const {
  std::vector<std::string> names = names_as_typed(section);
  std::sort(names.begin(), names.end());
  return names;
}

std::vector<std::string> Settings::names_as_typed(std::string_view section) const {
  const std::string_view above = section.substr(0, section.rfind('.') + 1);
  std::vector<std::string> names;
  for (const std::string_view key : order_) {
    if (!key.starts_with(above)) continue;
    const std::string_view name = text::split(key.substr(above.size()), '.').front();
    if (std::find(names.begin(), names.end(), name) == names.end()) names.emplace_back(name);
  }
  return names;
}

Json Settings::value(const std::string& key) const {
  const SettingSpec* spec = find_setting(key);
  const auto completed = [&](const Json& found) {
    return spec != nullptr && spec->completed ? spec->completed(found, *this) : found;
  };
  if (const auto given = given_.find(key); given != given_.end()) return completed(given->second.value);
  if (spec == nullptr) throw std::logic_error("there is no setting " + key);
  if (spec->for_name && key != spec->key) {
    const SettingSpec own = spec->for_name(*detail::name_in(key, spec->key), *this);
    return own.fallback.empty() ? Json() : own.type.parse(parse_yaml(own.fallback, {}), {});
  }
  return !default_of(*spec).is_null() && applies(*spec, *this) ? completed(default_of(*spec)) : Json();
}

void Settings::check_all_apply() const {
  for (const auto& [key, assignment] : given_) {
    const SettingSpec& general = *find_setting(key);
    const SettingSpec spec = general.for_name ? general.for_name(*detail::name_in(key, general.key), *this) : general;
    // A value may name what the other settings lack.
    (void)value(key);
    if (applies(spec, *this)) continue;
    throw InputError(key, fmt::format("conflicts with the other settings (it applies only if {}): remove it, or set it "
                                      "to null",
                                      spec.only.description));
  }
}

Json Settings::resolved() const {
  Json result = Json::object();
  for (const SettingSpec& spec : setting_table()) {
    const std::size_t place = spec.key.find("NAME");
    std::vector<std::string> names(1);
    if (place != std::string::npos) {
      const std::string section = spec.key.substr(0, place - 1);
      const bool is_ordered = std::ranges::count(detail::ordered_sections, section) > 0;
      names = is_ordered ? names_as_typed(section + ".NAME") : names_given(section + ".NAME");
      // A name takes its place at once, also if it has only a later one of its settings.
      for (const std::string& name : is_ordered ? names : std::vector<std::string>()) {
        const std::string key = fmt::format("{}.{}", section, name);
        if (detail::setting_in(result, key).is_null()) detail::set_setting(result, key, nullptr);
      }
    }
    for (const std::string& name : names) {
      const std::string key = with_name(spec.key, name);
      if (Json found = value(key); !found.is_null()) detail::set_setting(result, key, std::move(found));
    }
  }
  return result;
}

std::string Settings::located(const InputError& error) const {
  if (error.key().empty()) return error.what();
  std::string key = error.key();
  // The library speaks of the cutoff and the energy, which the user may have set through these.
  if (key == "shower.cutoff" && is_given("shower.cutoff_factor")) key = "shower.cutoff_factor";
  if (key == "process.energy" && !is_given(key) && is_given("process.file")) key = "process.file";
  if (key == "process.card" && !is_given(key) && !keys_given("process.lines").empty()) key = "process.lines";
  const auto given = given_.find(key);
  return fmt::format("{}: {}: {}", given == given_.end() ? source_ : given->second.origin.where(), key, error.what());
}

}  // namespace darkshower
