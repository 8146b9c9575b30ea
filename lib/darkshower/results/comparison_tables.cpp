#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/results/comparison.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower {
namespace {

using detail::ComparedPoint;

std::string cell(const Json& value) {
  if (value.is_null() || (value.is_number_float() && !std::isfinite(value.get<double>()))) return "";
  if (value.is_number() || value.is_boolean()) return to_text(value);
  return text::csv_text(value.is_string() ? value.get<std::string>() : to_text(value));
}

std::string line_of(const std::vector<std::string>& cells) {
  return fmt::format("{}\n", fmt::join(cells, ","));
}

/// Empty if the map lacks the key.
template <class Map>
typename Map::mapped_type value_at(const Map& map, const std::string& key) {
  return map.count(key) > 0 ? map.at(key) : typename Map::mapped_type{};
}

/// The keys of one map of all points, in the order first met.
template <class MapOf>
std::vector<std::string> keys_of(const std::vector<ComparedPoint>& points, const MapOf& map_of) {
  std::vector<std::string> keys;
  for (const ComparedPoint& point : points) {
    for (const auto& [key, value] : std::invoke(map_of, point)) {
      if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
    }
  }
  return keys;
}

}  // namespace

std::string Comparison::summary_csv() const {
  const std::vector<std::string> scales{"regime",      "lambda",
                                        "alpha_star",  "gamma",
                                        "quark_mass",  "confinement_scale",
                                        "cutoff",      "alpha_at_hard_scale",
                                        "max_alpha_nc"};
  const auto parameters = keys_of(record_.points, [](const ComparedPoint& point) { return point.parameters.items(); });
  const auto observables = keys_of(record_.points, &ComparedPoint::means);
  const auto banded = keys_of(record_.points, &ComparedPoint::bands);
  std::vector<std::string> cells{"folder", "case", "status", "reason"};
  for (const std::string& key : parameters) cells.push_back(cell(key));
  cells.insert(cells.end(), scales.begin(), scales.end());
  cells.emplace_back("events");
  for (const std::string& name : observables) cells.insert(cells.end(), {cell(name + "_mean"), cell(name + "_error")});
  for (const std::string& name : banded) cells.insert(cells.end(), {cell(name + "_low"), cell(name + "_high")});
  std::string csv = line_of(cells);
  for (const ComparedPoint& point : record_.points) {
    cells = {cell(point.folder), cell(point.case_name), cell(point.status), cell(point.reason)};
    for (const std::string& key : parameters) cells.push_back(cell(point.parameters.value(key, Json())));
    for (const std::string& key : scales)
      cells.push_back(point.theory ? cell(detail::setting_in(*point.theory, key)) : "");
    cells.push_back(cell(or_null(point.events)));
    for (const std::string& name : observables) {
      const detail::Mean mean = value_at(point.means, name);
      cells.insert(cells.end(), {cell(mean.value), cell(mean.error)});
    }
    for (const std::string& name : banded) {
      const detail::MeanBand band = value_at(point.bands, name);
      cells.insert(cells.end(), {cell(band.low), cell(band.high)});
    }
    csv += line_of(cells);
  }
  return csv;
}

std::string Comparison::separation_csv() const {
  std::string csv =
      "reference,point,observable,roc_area,roc_error,roc_low,roc_high,widest_low,widest_high,verdict,infrared_safe,"
      "same_as,reason,reference_effective_events,effective_events\n";
  for (const detail::Separation& row : record_.separations) {
    const ChosenObservable& observable = record_.observables.at(row.observable);
    std::vector cells{cell(record_.points[row.reference].label), cell(record_.points[row.point].label),
                      cell(row.observable), cell(row.area), cell(row.error)};
    for (const auto& range : {row.range, row.widest_range}) {
      for (const int end : {0, 1}) cells.push_back(range ? cell((*range)[end]) : "");
    }
    cells.insert(cells.end(),
                 {detail::verdict_name(row.verdict), cell(observable.infrared_safe), cell(observable.same_as),
                  cell(row.reason), cell(row.effective_events[0]), cell(row.effective_events[1])});
    csv += line_of(cells);
  }
  return csv;
}

std::string Comparison::uncertainty_csv() const {
  const std::vector<std::string> variations = detail::variation_names();
  std::string rows;
  for (const ComparedPoint& point : record_.points) {
    for (const auto& [name, band] : point.bands) {
      const detail::Mean& mean = point.means.at(name);
      std::vector cells{
          cell(point.label),           cell(name), cell(mean.value), cell(mean.error), cell(band.low), cell(band.high),
          cell(or_null(band.dominant))};
      for (const std::string& variation : variations) {
        const detail::Mean varied = value_at(band.variations, variation);
        cells.insert(cells.end(), {cell(varied.value), cell(varied.error)});
      }
      rows += line_of(cells);
    }
  }
  std::string header = "point,observable,mean,error,low,high,dominant";
  for (const std::string& variation : variations) header += fmt::format(",{0}_mean,{0}_error", variation);
  return rows.empty() ? "" : header + '\n' + rows;
}

std::string Comparison::efficiency_csv() const {
  std::string rows;
  for (const ComparedPoint& point : record_.points) {
    if (!point.efficiency) continue;
    const detail::Mean& mean = point.efficiency->cut_flow.back().efficiency;
    const detail::MeanBand band = value_at(point.bands, detail::efficiency_name);
    const CrossSection in_pb = point.efficiency->cross_section.value_or(CrossSection{NAN, NAN});
    const auto& compared = point.efficiency->over_reference;
    const detail::EfficiencyRatio found = compared.value_or(detail::EfficiencyRatio{});
    rows += line_of({cell(point.label), cell(mean.value), cell(mean.error), cell(band.low), cell(band.high),
                     cell(in_pb.value), cell(in_pb.error),
                     point.reference ? cell(record_.points[*point.reference].label) : "", cell(found.ratio.value),
                     cell(found.ratio.error), cell(found.band.low), cell(found.band.high),
                     compared ? detail::verdict_name(found.verdict) : ""});
  }
  constexpr const char* header =
      "point,efficiency,error,low,high,cross_section,cross_section_error,reference,ratio,ratio_error,ratio_low,ratio_"
      "high,verdict\n";
  return rows.empty() ? "" : header + rows;
}

std::string Comparison::cut_flow_csv() const {
  std::string rows;
  for (const ComparedPoint& point : record_.points) {
    if (!point.efficiency) continue;
    for (const detail::CutStep& step : point.efficiency->cut_flow) {
      rows += line_of({cell(point.label), cell(step.observable), cell(step.min), cell(step.max), cell(step.events),
                       cell(step.efficiency.value), cell(step.efficiency.error)});
    }
  }
  return rows.empty() ? "" : "point,cut,min,max,events,efficiency,error\n" + rows;
}

}  // namespace darkshower
