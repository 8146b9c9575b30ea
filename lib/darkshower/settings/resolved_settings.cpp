#include "darkshower/base/text.hpp"
#include "darkshower/settings/settings.hpp"

namespace darkshower {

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
