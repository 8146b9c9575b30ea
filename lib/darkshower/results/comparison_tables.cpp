#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/results/comparison.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower {
namespace {

using detail::field;

std::string cell(const Json& value) {
  if (value.is_null() || (value.is_number_float() && !std::isfinite(value.get<double>()))) return "";
  if (value.is_number() || value.is_boolean()) return to_text(value);
  return text::csv_text(value.is_string() ? value.get<std::string>() : to_text(value));
}

std::string line_of(const std::vector<std::string>& cells) {
  return fmt::format("{}\n", fmt::join(cells, ","));
}

/// The keys of one member of all points, in the order first met.
std::vector<std::string> keys_of(const Json& points, const char* member) {
  std::vector<std::string> keys;
  for (const Json& point : points) {
    for (const auto& item : point[member].items()) {
      if (std::find(keys.begin(), keys.end(), item.key()) == keys.end()) keys.push_back(item.key());
    }
  }
  return keys;
}

}  // namespace

std::string Comparison::summary_csv() const {
  const std::vector<std::string> own{"folder", "case", "status", "reason"};
  const std::vector<std::string> scales{"regime",      "lambda",
                                        "alpha_star",  "gamma",
                                        "quark_mass",  "confinement_scale",
                                        "cutoff",      "alpha_at_hard_scale",
                                        "max_alpha_nc"};
  const std::vector<std::string> parameters = keys_of(points_, "parameters");
  const std::vector<std::string> observables = keys_of(points_, "means");
  std::vector<std::string> cells = own;
  for (const std::string& key : parameters) cells.push_back(cell(key));
  cells.insert(cells.end(), scales.begin(), scales.end());
  cells.emplace_back("events");
  for (const std::string& name : observables) cells.insert(cells.end(), {cell(name + "_mean"), cell(name + "_error")});
  const std::vector<std::string> banded = keys_of(points_, "bands");
  for (const std::string& name : banded) cells.insert(cells.end(), {cell(name + "_low"), cell(name + "_high")});
  std::string csv = line_of(cells);
  for (const Json& point : points_) {
    cells.clear();
    for (const std::string& key : own) cells.push_back(cell(point[key]));
    for (const std::string& key : parameters) cells.push_back(cell(field(point["parameters"], key)));
    for (const std::string& key : scales) cells.push_back(cell(field(point["theory"], key)));
    cells.push_back(cell(point["events"]));
    for (const std::string& name : observables) {
      Json mean = field(point["means"], name);
      cells.insert(cells.end(), {cell(mean[0]), cell(mean[1])});
    }
    for (const std::string& name : banded) {
      Json band = field(field(point["bands"], name), "band");
      cells.insert(cells.end(), {cell(band[0]), cell(band[1])});
    }
    csv += line_of(cells);
  }
  return csv;
}

std::string Comparison::separation_csv() const {
  std::string csv =
      "reference,point,observable,roc_area,roc_error,roc_low,roc_high,widest_low,widest_high,verdict,infrared_safe,"
      "same_as,reason,reference_effective_events,effective_events\n";
  for (Json row : separations_) {
    const auto label = [&](const char* role) { return cell(points_[row[role].get<std::size_t>()]["label"]); };
    const Json& observable = observables_[row["observable"].get<std::string>()];
    std::vector cells{label("reference"), label("point"), cell(row["observable"]), cell(row["area"]),
                      cell(row["error"])};
    for (const char* key : {"range", "widest_range"}) {
      for (const int end : {0, 1}) cells.push_back(cell(row[key][end]));
    }
    cells.insert(cells.end(), {cell(row["verdict"]), cell(observable["infrared_safe"]), cell(observable["same_as"])});
    cells.insert(cells.end(),
                 {cell(row["reason"]), cell(row["effective_events"][0]), cell(row["effective_events"][1])});
    csv += line_of(cells);
  }
  return csv;
}

std::string Comparison::uncertainty_csv() const {
  std::string rows;
  for (const Json& point : points_) {
    for (const auto& [name, band] : point["bands"].items()) {
      const Json& mean = point["means"][name];
      std::vector cells{
          cell(point["label"]),  cell(name), cell(mean[0]), cell(mean[1]), cell(band["band"][0]), cell(band["band"][1]),
          cell(band["dominant"])};
      for (const std::string& variation : detail::variation_names()) {
        for (const char* key : {"mean", "error"})
          cells.push_back(cell(field(field(band["variations"], variation), key)));
      }
      rows += line_of(cells);
    }
  }
  std::string header = "point,observable,mean,error,low,high,dominant";
  for (const std::string& variation : detail::variation_names())
    header += fmt::format(",{0}_mean,{0}_error", variation);
  return rows.empty() ? "" : header + '\n' + rows;
}

}  // namespace darkshower
