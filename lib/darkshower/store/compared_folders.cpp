#include <fmt/format.h>

#include <map>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/comparison.hpp"
#include "darkshower/store/manifest.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using detail::ComparedPoint;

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

void read_from(const fs::path& folder, ComparedPoint& point) {
  point.file = folder / result_file;
  point.load = [file = point.file] { return std::make_shared<const Result>(read_result(file)); };
}

void add_scan(const fs::path& folder, const std::string& prefix, bool allow_partial,
              std::vector<ComparedPoint>& points) {
  const detail::ScanRecord scan = detail::read_scan(folder);
  if (scan.partial && !allow_partial) {
    throw InputError(folder.string() + ": the scan is partial: run it again to finish it, or pass --allow-partial");
  }
  for (const detail::PointRecord& record : scan.points) {
    ComparedPoint& point = points.emplace_back(ComparedPoint{record});
    for (std::string* own : {&point.label, &point.case_name}) {
      *own = fmt::format("{}{}{}", prefix, prefix.empty() || own->empty() ? "" : ": ", *own);
    }
    if (point.status == detail::Status::done) read_from(folder / point.folder, point);
  }
}

std::vector<ComparedPoint> points_in(const std::vector<fs::path>& folders, bool allow_partial,
                                     const std::optional<std::string>& reference) {
  const std::vector<std::string> names = names_of(folders);
  std::vector<ComparedPoint> points;
  for (std::size_t i = 0; i < folders.size(); ++i) {
    const fs::path& folder = folders[i];
    const std::size_t first = points.size();
    if (fs::exists(folder / scan_file)) {
      add_scan(folder, folders.size() > 1 ? names[i] : "", allow_partial, points);
    } else if (fs::exists(folder / result_file)) {
      points.push_back(detail::point_of_run(names[i], detail::read_head(folder / result_file), points));
      read_from(folder, points.back());
    } else {
      throw InputError(
          fmt::format("{}: holds no finished run or scan (no {} or {})", folder.string(), result_file, scan_file));
    }
    std::error_code no_such_folder;
    if (reference && first < points.size() && fs::equivalent(*reference, folder, no_such_folder)) {
      points[first].alias = reference;
    }
  }
  return points;
}

}  // namespace

Comparison::Comparison(const std::vector<fs::path>& folders, bool allow_partial, const ComparisonChoice& choice)
    : Comparison(choice, points_in(folders, allow_partial, choice.reference), allow_partial) {}

}  // namespace darkshower
