#include "darkshower/settings/scan_case.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/settings/scan_section.hpp"

namespace darkshower::detail {

ChosenCase choose_case(const RunFile& file, const std::string& name) {
  if (!file.scan)
    throw InputError(fmt::format("--case: {} has no scan section: leave the flag out", file.origin.source));
  std::vector<ScanPoint> points = expand_scan(file);
  for (const ScanPoint& point : points) {
    if (point.label() == name || point.folder_name() == name) return {point.applied_to(file.settings)};
  }
  const std::string example = text::quoted(points.front().label());
  std::erase_if(points, [&](const ScanPoint& point) { return point.case_name != name; });
  if (points.empty()) {
    throw InputError(fmt::format(
        "--case: {} has no case or point {}: give one such as {}; 'darkshower scan FILE --check' lists them",
        file.origin.source, text::quoted(name), example));
  }
  ScanPoint shared = points.front();
  std::vector<std::string> axes;
  std::erase_if(shared.assignments, [&](const Assignment& each) {
    const auto differs = [&](const ScanPoint& point) {
      return point.coordinates.value(each.key, each.value) != each.value;
    };
    const bool varies = std::any_of(points.begin(), points.end(), differs);
    if (varies) axes.push_back(each.key);
    return varies;
  });
  if (axes.empty()) return {shared.applied_to(file.settings)};
  return {shared.applied_to(file.settings),
          fmt::format("--case: the grid of {} is not applied: for that, name a point, such as {}",
                      fmt::join(axes, " and "), text::quoted(shared.label()))};
}

}  // namespace darkshower::detail
