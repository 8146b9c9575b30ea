#include "darkshower/results/manifest.hpp"

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/result.hpp"

namespace darkshower {

namespace fs = std::filesystem;

Json read_manifest(const fs::path& folder) {
  Json manifest = read_stored(folder / scan_file);
  const auto is_whole = [](const Json& point) {
    const auto has = [&](const char* key, Json::value_t type) {
      return point.contains(key) && point[key].type() == type;
    };
    const bool typed = has("folder", Json::value_t::string) && has("label", Json::value_t::string) &&
                       has("case", Json::value_t::string) && has("status", Json::value_t::string) &&
                       has("reason", Json::value_t::string) && has("coordinates", Json::value_t::object) &&
                       has("parameters", Json::value_t::object);
    const std::string name = typed ? point["folder"].get<std::string>() : "";
    return !name.empty() && name.front() != '.' && name.find('/') == std::string::npos;
  };
  const Json points = manifest.value("points", Json());
  if (!points.is_array() || !std::all_of(points.begin(), points.end(), is_whole)) {
    throw InputError((folder / scan_file).string() + ": is damaged (its list of points is not whole)");
  }
  return manifest;
}

}  // namespace darkshower
