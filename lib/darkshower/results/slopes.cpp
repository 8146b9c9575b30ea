#include "darkshower/results/slopes.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/results/difference.hpp"
#include "darkshower/settings/scan_section.hpp"

namespace darkshower::detail {
namespace {

using Slopes = std::vector<Slope>;
/// The points of one case that differ only along one axis, by their values there.
using Line = std::map<double, std::size_t>;

Json coordinates_but(const std::string& axis, const ComparedPoint& point) {
  Json others = point.coordinates;
  others.erase(axis);
  return others;
}

/// As in the label of a point.
std::string coordinates_text(const Json& coordinates) {
  return coordinates.empty() ? "" : ScanPoint{"", {}, coordinates}.label();
}

/// By axis, and then by the case and the other coordinates.
auto lines_of(const std::vector<ComparedPoint>& points) {
  nlohmann::ordered_map<std::string, std::vector<Line>> lines;
  std::map<std::array<std::string, 3>, std::size_t> places;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const auto& [axis, value] : points[i].coordinates.items()) {
      if (!points[i].load || !is_slope_axis(axis, value)) continue;
      std::vector<Line>& along = lines[axis];
      const auto place =
          places.try_emplace({axis, points[i].case_name, to_text(coordinates_but(axis, points[i]))}, along.size());
      if (place.second) along.emplace_back();
      along[place.first->second].emplace(value.get<double>(), i);
    }
  }
  return lines;
}

Estimate logarithm_of(const Estimate& mean) {
  const double size = std::abs(mean.value);
  // As precise as a count of the fewest events that a verdict needs.
  const bool is_sharp = mean.error * std::sqrt(fewest_events) < size;
  const char* doubt = mean.doubt == nullptr && !is_sharp ? "a mean is too near zero" : mean.doubt;
  return {std::log(size), mean.error / size, mean.spread / size, doubt};
}

Estimate slope_between(Estimate first, Estimate last, bool is_logarithm, double distance) {
  if (!is_logarithm) {
    if (!(last.value / first.value > 0) || first.value == 0) return {.doubt = "a mean is zero, or changes its sign"};
    first = logarithm_of(first);
    last = logarithm_of(last);
  }
  const double change = last.value - first.value;
  return {std::abs(change) < 1e-12 ? 0 : change / distance, std::hypot(first.error, last.error) / distance,
          std::hypot(first.spread, last.spread) / distance, first.doubt != nullptr ? first.doubt : last.doubt};
}

Slopes slopes_along(const std::string& axis, const Line& line, const ComparisonRecord& record) {
  if (line.size() < 2) return {};
  const auto [from, first] = *line.begin();
  const auto [to, last] = *line.rbegin();
  const ComparedPoint& start = record.points[first];
  const std::array results{start.load(), record.points[last].load()};
  Slopes rows;
  for (const auto& [name, observable] : record.observables) {
    const Estimates at_start = means_of(*results[0], name);
    const Estimates at_end = means_of(*results[1], name);
    if (at_start.empty() || at_end.empty()) continue;
    Slope& row = rows.emplace_back(
        Slope{start.case_name, coordinates_text(coordinates_but(axis, start)), axis, name, {from, to}});
    row.points = {first, last};
    // The mean logarithm of a Lund variable follows the softest emissions.
    const bool has_one_value = observable.kind() == "event" || observable.kind() == "jet";
    row.infrared_safe = observable.infrared_safe && (has_one_value || !observable.is_logarithm);
    row.same_as = observable.same_as;
    for (const auto& [variation, mean] : at_start) {
      if (!at_end.contains(variation)) continue;
      row.estimates[variation] =
          slope_between(mean, at_end.at(variation), observable.is_logarithm, std::log(to / from));
    }
  }
  return rows;
}

Slopes slopes_within_run(std::size_t place, const ComparisonRecord& record) {
  const ComparedPoint& point = record.points[place];
  Slopes rows;
  for (Slope row : point.slopes) {
    if (record.observables.count(row.observable.substr(0, row.observable.find('/'))) == 0) continue;
    row.case_name = point.case_name;
    row.at = coordinates_text(point.coordinates);
    row.points = {place, place};
    rows.push_back(std::move(row));
  }
  return rows;
}

/// Each group holds the slopes of one line, or of one run. It meets the group that holds its first point's reference.
void append_compared(std::vector<Slopes> groups, const std::map<std::size_t, std::size_t>& group_of_point,
                     const ComparisonRecord& record, Slopes& all) {
  for (Slopes& group : groups) {
    const auto reference = group.empty() ? std::nullopt : record.points[group.front().points[0]].reference;
    if (!reference || !group_of_point.contains(*reference)) continue;
    const Slopes& others = groups[group_of_point.at(*reference)];
    for (Slope& row : group) {
      const auto other = std::ranges::find(others, row.observable, &Slope::observable);
      if (&others == &group || other == others.end()) continue;
      if (other->axis != row.axis || other->ends != row.ends) {
        row.difference.reason = "its reference has other ends";
        continue;
      }
      row.reference = other->label();
      row.reference_points = other->points;
      row.difference = difference_between(other->estimates, row.estimates);
    }
  }
  for (Slopes& group : groups) std::ranges::move(group, std::back_inserter(all));
}

}  // namespace

bool is_slope_axis(const std::string& key, const Json& value) {
  return value.is_number() && value > 0 && !key.starts_with("run.");
}

std::vector<Slope> slopes_of(const ComparisonRecord& record) {
  Slopes all;
  for (const auto& [axis, lines] : lines_of(record.points)) {
    std::vector<Slopes> groups;
    std::map<std::size_t, std::size_t> group_of_point;
    for (const Line& line : lines) {
      for (const auto& [value, point] : line) group_of_point[point] = groups.size();
      groups.push_back(slopes_along(axis, line, record));
    }
    append_compared(std::move(groups), group_of_point, record, all);
  }
  std::vector<Slopes> runs;
  std::map<std::size_t, std::size_t> itself;
  for (std::size_t i = 0; i < record.points.size(); ++i) {
    runs.push_back(slopes_within_run(i, record));
    itself[i] = i;
  }
  append_compared(std::move(runs), itself, record, all);
  return all;
}

}  // namespace darkshower::detail
