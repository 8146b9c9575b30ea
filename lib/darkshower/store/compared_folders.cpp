#include "darkshower/store/compared_folders.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/store/manifest.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using detail::ComparedPoint;
using detail::ComparedSource;

/// Without one, each folder's own name, or its path as typed where two share a name.
std::vector<std::string> names_of(const std::vector<ComparedSource>& sources) {
  std::vector<std::string> names;
  std::map<std::string, int> uses;
  for (const ComparedSource& source : sources) {
    names.push_back(source.name.empty() ? fs::weakly_canonical(fs::absolute(source.folder)).filename().string()
                                        : source.name);
    ++uses[names.back()];
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (uses[names[i]] > 1 && sources[i].name.empty()) names[i] = sources[i].folder.string();
  }
  return names;
}

void read_from(const ComparedSource& source, const std::string& point_folder, ComparedPoint& point) {
  if (const auto found = source.texts.find(point_folder); found != source.texts.end()) {
    point.load = [text = found->second, name = point.label] {
      return std::make_shared<const Result>(detail::parse_result(*text, name));
    };
  } else {
    point.file = source.folder / point_folder / result_file;
    point.load = [file = point.file] { return std::make_shared<const Result>(read_result(file)); };
  }
}

void add_scan(const ComparedSource& source, const std::string& prefix, bool allow_partial,
              std::vector<ComparedPoint>& points) {
  const detail::ScanRecord scan = source.scan ? *source.scan : detail::read_scan(source.folder);
  if (scan.partial && !allow_partial) {
    throw InputError(source.folder.string() +
                     ": the scan is partial: run it again to finish it, or pass --allow-partial");
  }
  for (const detail::PointRecord& record : scan.points) {
    ComparedPoint& point = points.emplace_back(ComparedPoint{record});
    for (std::string* own : {&point.label, &point.case_name}) {
      *own = fmt::format("{}{}{}", prefix, prefix.empty() || own->empty() ? "" : ": ", *own);
    }
    if (point.status == detail::Status::done) read_from(source, point.folder, point);
  }
}

void add_run(const ComparedSource& source, const std::string& name, std::vector<ComparedPoint>& points) {
  const fs::path file = source.folder / result_file;
  if (source.texts.empty() && !fs::exists(file)) {
    throw InputError(
        fmt::format("{}: holds no finished run or scan (no {} or {})", source.folder.string(), result_file, scan_file));
  }
  const detail::ResultHead head = source.texts.empty()
                                      ? detail::read_head(file)
                                      : detail::parse_result(*source.texts.at(""), name).head.get<detail::ResultHead>();
  points.push_back(detail::point_of_run(name, head, points));
  read_from(source, "", points.back());
}

std::vector<ComparedSource> sources_in(const std::vector<fs::path>& folders) {
  std::vector<ComparedSource> sources(folders.size());
  for (std::size_t i = 0; i < folders.size(); ++i) sources[i].folder = folders[i];
  return sources;
}

}  // namespace

Comparison detail::compare(const std::vector<ComparedSource>& sources, bool allow_partial,
                           const ComparisonChoice& choice) {
  const std::vector<std::string> names = names_of(sources);
  std::vector<ComparedPoint> points;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const ComparedSource& source = sources[i];
    const std::size_t first = points.size();
    if (source.scan || (source.texts.empty() && fs::exists(source.folder / scan_file))) {
      add_scan(source, sources.size() > 1 ? names[i] : "", allow_partial, points);
    } else {
      add_run(source, names[i], points);
    }
    std::error_code no_such_folder;
    if (choice.reference && first < points.size() && fs::equivalent(*choice.reference, source.folder, no_such_folder)) {
      points[first].alias = choice.reference;
    }
  }
  return {choice, std::move(points), allow_partial};
}

Comparison::Comparison(const std::vector<fs::path>& folders, bool allow_partial, const ComparisonChoice& choice)
    : Comparison(detail::compare(sources_in(folders), allow_partial, choice)) {}

}  // namespace darkshower
