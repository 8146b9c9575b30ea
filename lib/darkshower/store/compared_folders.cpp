#include <fmt/format.h>

#include <map>
#include <set>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/comparison.hpp"
#include "darkshower/store/manifest.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using detail::field;

/// Each folder's own name, or its path as typed where two share a name.
std::vector<std::string> names_of(const std::vector<fs::path>& folders) {
  std::vector<std::string> names;
  std::map<std::string, int> uses;
  for (const fs::path& folder : folders) {
    names.push_back(fs::weakly_canonical(fs::absolute(folder)).filename().string());
    ++uses[names.back()];
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (uses[names[i]] > 1) names[i] = folders[i].string();
  }
  return names;
}

/// A run as a scan would list it. Its name follows its label if an earlier point has taken that.
Json point_of_run(const fs::path& folder, const std::string& name, const std::set<std::string>& taken) {
  const Json label = field(field(field(read_stored(folder / result_file), "config"), "run"), "label");
  std::string shown = label.is_string() ? label.get<std::string>() : name;
  if (label.is_string() && taken.contains(shown)) shown += " (" + name + ")";
  return {{"folder", name},
          {"label", shown},
          {"case", shown},
          {"coordinates", Json::object()},
          {"parameters", Json::object()},
          {"status", "done"},
          {"reason", ""}};
}

}  // namespace

Comparison::Comparison(const std::vector<fs::path>& folders, bool allow_partial, const ComparisonChoice& choice)
    : allow_partial_(allow_partial) {
  std::optional<std::string> reference = choice.reference;
  const std::vector<std::string> names = names_of(folders);
  std::set<std::string> labels;
  for (std::size_t i = 0; i < folders.size(); ++i) {
    const fs::path& folder = folders[i];
    const std::size_t first = points_.size();
    if (fs::exists(folder / scan_file)) {
      add_scan(folder, folders.size() > 1 ? names[i] : "");
    } else if (fs::exists(folder / result_file)) {
      add_point(point_of_run(folder, names[i], labels), folder);
    } else {
      throw InputError(
          fmt::format("{}: holds no finished run or scan (no {} or {})", folder.string(), result_file, scan_file));
    }
    for (std::size_t added = first; added < points_.size(); ++added)
      labels.insert(points_[added]["label"].get<std::string>());
    std::error_code no_such_folder;
    if (choice.reference && first < points_.size() && fs::equivalent(*choice.reference, folder, no_such_folder)) {
      reference = points_[first]["case"];
    }
  }
  observables_ = catalogue_.listing(choice.observables);
  // A label wins over a folder of the same name.
  const bool is_label = choice.reference && !detail::points_named(points_, *choice.reference).empty();
  compare(reference_points(is_label ? choice.reference : reference));
}

void Comparison::add_scan(const fs::path& folder, const std::string& prefix) {
  const Json manifest = read_manifest(folder);
  if (manifest["partial"] && !allow_partial_) {
    throw InputError(folder.string() + ": the scan is partial: run it again to finish it, or pass --allow-partial");
  }
  for (Json point : manifest["points"]) {
    for (const char* key : {"label", "case"}) {
      const std::string own = point[key];
      point[key] = fmt::format("{}{}{}", prefix, prefix.empty() || own.empty() ? "" : ": ", own);
    }
    const fs::path point_folder = folder / point["folder"].get<std::string>();
    add_point(std::move(point), point_folder);
  }
}

}  // namespace darkshower
