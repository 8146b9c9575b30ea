#include "darkshower/results/identity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

/// Settings that older results lack, with the values that those runs had.
const nlohmann::json& later_settings() {
  static const nlohmann::json settings{{"/shower/model", "dipole"},   {"/shower/cmw", false},
                                       {"/shower/scale_factor", 1.0}, {"/process/spin", 1},
                                       {"/run/uncertainty", false},   {"/output/particle_table", false}};
  return settings;
}

/// A file counts by its contents, since machines may hold it under different paths.
nlohmann::json identity(const detail::ResultHead& head) {
  nlohmann::json flat = nlohmann::json(head.config).flatten();
  for (const auto& [key, checksum] : head.inputs) {
    std::string pointer = '/' + key;
    std::replace(pointer.begin(), pointer.end(), '.', '/');
    for (int i = 0; flat.erase(fmt::format("{}/{}", pointer, i)) > 0;) ++i;
    flat[pointer] = "a file with checksum " + checksum;
  }
  for (const std::string section : detail::ordered_sections) {
    std::vector<std::string> names;
    for (const auto& item : head.setting(section).items()) names.push_back(item.key());
    if (names.size() > 1) flat[fmt::format("/the order of {}", section)] = names;
  }
  for (const auto& [key, value] : later_settings().items()) {
    if (flat.contains(key) && flat[key] == value) flat.erase(key);
  }
  if (!head.seeds.empty()) flat["/seeds"] = Json(head.seeds);
  flat["/version"] = head.version;
  return flat;
}

}  // namespace

std::string detail::identity_checksum(const ResultHead& head) {
  return text::checksum(to_text(identity(head)));
}

std::string first_difference(const Json& head, const Json& other) {
  return detail::difference_of(head, other);
}

std::string detail::difference_of(const ResultHead& head, const ResultHead& other) {
  const nlohmann::json a = identity(head);
  const nlohmann::json b = identity(other);
  for (const nlohmann::json* side : {&a, &b}) {
    for (const auto& item : side->items()) {
      const nlohmann::json if_absent = later_settings().value(item.key(), nlohmann::json());
      const nlohmann::json first = a.value(item.key(), if_absent);
      const nlohmann::json second = b.value(item.key(), if_absent);
      if (first == second) continue;
      std::string key = item.key().substr(1);
      std::replace(key.begin(), key.end(), '/', '.');
      return fmt::format("{} is {} in one and {} in the other", key, to_text(first), to_text(second));
    }
  }
  return "";
}

}  // namespace darkshower
