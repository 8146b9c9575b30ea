#include "darkshower/results/comparison_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/results/comparison.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower {
namespace {

using detail::ComparedPoint;
using detail::ComparisonRecord;
using detail::ComparisonTable;
using Row = std::vector<Json>;

std::string cell(const Json& value) {
  if (value.is_null() || (value.is_number_float() && !std::isfinite(value.get<double>()))) return "";
  if (value.is_number() || value.is_boolean()) return to_text(value);
  return text::csv_text(detail::plain_text(value));
}

template <class Values>
std::string line_of(const Values& values) {
  std::vector<std::string> cells(values.size());
  std::transform(values.begin(), values.end(), cells.begin(), cell);
  return fmt::format("{}\n", fmt::join(cells, ","));
}

ComparisonTable table_with(std::string_view header) {
  const auto names = text::words(header);
  return {{names.begin(), names.end()}};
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

ComparisonTable summary_table(const ComparisonRecord& record) {
  const auto scales = text::words(
      "regime lambda alpha_star gamma quark_mass confinement_scale cutoff alpha_at_hard_scale max_alpha_nc");
  const auto parameters = keys_of(record.points, [](const ComparedPoint& point) { return point.parameters.items(); });
  const auto observables = keys_of(record.points, &ComparedPoint::means);
  const auto banded = keys_of(record.points, &ComparedPoint::bands);
  ComparisonTable table = table_with("folder case status reason");
  std::vector<std::string>& header = table.header;
  header.insert(header.end(), parameters.begin(), parameters.end());
  header.insert(header.end(), scales.begin(), scales.end());
  header.emplace_back("events");
  for (const std::string& name : observables) header.insert(header.end(), {name + "_mean", name + "_error"});
  for (const std::string& name : banded) header.insert(header.end(), {name + "_low", name + "_high"});
  for (const ComparedPoint& point : record.points) {
    Row& row = table.rows.emplace_back(Row{point.folder, point.case_name, point.status, point.reason});
    for (const std::string& key : parameters) row.push_back(point.parameters.value(key, Json()));
    for (const std::string_view key : scales)
      row.push_back(point.theory ? detail::setting_in(*point.theory, key) : Json());
    row.push_back(or_null(point.events));
    for (const std::string& name : observables) {
      const detail::Mean mean = value_at(point.means, name);
      row.insert(row.end(), {mean.value, mean.error});
    }
    for (const std::string& name : banded) {
      const detail::MeanBand band = value_at(point.bands, name);
      row.insert(row.end(), {band.low, band.high});
    }
  }
  return table;
}

ComparisonTable separation_table(const ComparisonRecord& record) {
  ComparisonTable table = table_with(
      "reference point observable roc_area roc_error roc_low roc_high widest_low widest_high verdict infrared_safe "
      "same_as reason reference_effective_events effective_events events_needed events_needed_without_band");
  for (const detail::Separation& found : record.separations) {
    const ChosenObservable& observable = record.observables.at(found.observable);
    Row& row = table.rows.emplace_back(Row{record.points[found.reference].label, record.points[found.point].label,
                                           found.observable, found.area, found.error});
    for (const auto& range : {found.range, found.widest_range}) {
      for (const int end : {0, 1}) row.emplace_back(range ? (*range)[end] : NAN);
    }
    row.insert(row.end(),
               {detail::verdict_name(found.verdict), observable.infrared_safe, observable.same_as, found.reason,
                found.effective_events[0], found.effective_events[1], detail::events_json(found.events.with_band),
                detail::events_json(found.events.without_band)});
  }
  return table;
}

ComparisonTable uncertainty_table(const ComparisonRecord& record) {
  const std::vector<std::string> variations = detail::variation_names();
  ComparisonTable table = table_with("point observable mean error low high dominant");
  for (const std::string& name : variations) table.header.insert(table.header.end(), {name + "_mean", name + "_error"});
  for (const ComparedPoint& point : record.points) {
    for (const auto& [name, band] : point.bands) {
      const detail::Mean& mean = point.means.at(name);
      Row& row = table.rows.emplace_back(
          Row{point.label, name, mean.value, mean.error, band.low, band.high, or_null(band.dominant)});
      for (const std::string& variation : variations) {
        const detail::Mean varied = value_at(band.variations, variation);
        row.insert(row.end(), {varied.value, varied.error});
      }
    }
  }
  return table;
}

ComparisonTable efficiency_table(const ComparisonRecord& record) {
  ComparisonTable table = table_with(
      "point efficiency error low high cross_section cross_section_error reference ratio ratio_error ratio_low "
      "ratio_high verdict");
  for (const ComparedPoint& point : record.points) {
    if (!point.efficiency) continue;
    const detail::Mean& mean = point.efficiency->cut_flow.back().efficiency;
    const detail::MeanBand band = value_at(point.bands, detail::efficiency_name);
    const CrossSection in_pb = point.efficiency->cross_section.value_or(CrossSection{NAN, NAN});
    const auto& compared = point.efficiency->over_reference;
    const detail::EfficiencyRatio found = compared.value_or(detail::EfficiencyRatio{});
    table.rows.push_back({point.label, mean.value, mean.error, band.low, band.high, in_pb.value, in_pb.error,
                          point.reference ? record.points[*point.reference].label : "", found.ratio.value,
                          found.ratio.error, found.band.low, found.band.high,
                          compared ? detail::verdict_name(found.verdict) : ""});
  }
  return table;
}

ComparisonTable cut_flow_table(const ComparisonRecord& record) {
  ComparisonTable table = table_with("point cut min max events efficiency error");
  for (const ComparedPoint& point : record.points) {
    if (!point.efficiency) continue;
    for (const detail::CutStep& step : point.efficiency->cut_flow) {
      table.rows.push_back({point.label, step.observable, step.min, step.max, step.events, step.efficiency.value,
                            step.efficiency.error});
    }
  }
  return table;
}

ComparisonTable slopes_table(const ComparisonRecord& record) {
  ComparisonTable table = table_with(
      "case axis observable slope error low high from to at reference verdict reason events_needed "
      "events_needed_without_band infrared_safe same_as");
  for (const Json slope : record.slopes) {
    Row& row = table.rows.emplace_back();
    for (const std::string& column : table.header) row.push_back(slope.at(column));
  }
  return table;
}

std::string csv_unless_empty(const ComparisonTable& table) {
  return table.rows.empty() ? "" : table.csv();
}

}  // namespace

std::string ComparisonTable::csv() const {
  std::string text = line_of(header);
  for (const Row& row : rows) text += line_of(row);
  return text;
}

nlohmann::ordered_map<std::string, ComparisonTable> detail::tables_of(const ComparisonRecord& record) {
  nlohmann::ordered_map<std::string, ComparisonTable> tables;
  tables[summary_file] = summary_table(record);
  tables[separation_file] = separation_table(record);
  for (const auto& [name, table_of] : {std::pair{uncertainty_file, &uncertainty_table},
                                       {efficiency_file, &efficiency_table},
                                       {cut_flow_file, &cut_flow_table},
                                       {slopes_file, &slopes_table}}) {
    if (ComparisonTable table = table_of(record); !table.rows.empty()) tables[name] = std::move(table);
  }
  return tables;
}

std::string Comparison::summary_csv() const {
  return summary_table(record_).csv();
}

std::string Comparison::separation_csv() const {
  return separation_table(record_).csv();
}

std::string Comparison::uncertainty_csv() const {
  return csv_unless_empty(uncertainty_table(record_));
}

std::string Comparison::efficiency_csv() const {
  return csv_unless_empty(efficiency_table(record_));
}

std::string Comparison::cut_flow_csv() const {
  return csv_unless_empty(cut_flow_table(record_));
}

std::string Comparison::slopes_csv() const {
  return csv_unless_empty(slopes_table(record_));
}

}  // namespace darkshower
