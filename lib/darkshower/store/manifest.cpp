#include "darkshower/store/manifest.hpp"

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/store/own_files.hpp"
#include "darkshower/store/report_files.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;

bool holds_result_of(const Json& point, const Json& manifest, const fs::path& folder) {
  const Json head = detail::finished_head(folder / point["folder"].get<std::string>());
  if (head.is_null() || head["shard"] != manifest["shard"]) return false;
  // Release 1.0 stored no identity, but it set the results of other settings aside as it began.
  return !point.contains("identity") || point["identity"] == detail::identity_checksum(head);
}

}  // namespace

Json detail::finished_head(const fs::path& folder) {
  try {
    Result result = read_result(folder / result_file);
    return result.partial() ? Json() : std::move(result.head);
  } catch (const InputError&) {
    return nullptr;
  }
}

void detail::take_over_for_scan(const fs::path& folder, const Json& manifest) {
  Replacement replacement;
  replacement.write(folder / scan_file, stored_text(manifest));
  ReportFiles(folder).remove(replacement);
  if (const OwnFiles run(folder); run.names().contains(result_file)) {
    for (const std::string& name : run.names()) replacement.remove(folder / name);
  }
  replacement.commit();
}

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
  if (!manifest["partial"]) return manifest;
  for (Json& point : manifest["points"]) {
    if (point["status"] == "pending" && holds_result_of(point, manifest, folder)) point["status"] = "done";
  }
  return manifest;
}

}  // namespace darkshower
