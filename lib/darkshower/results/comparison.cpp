#include "darkshower/results/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/analysis/separation.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/manifest.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/results/theory_summary.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;

std::string cell(const Json& value) {
  if (value.is_null() || (value.is_number_float() && !std::isfinite(value.get<double>()))) return "";
  if (value.is_number() || value.is_boolean()) return to_text(value);
  return text::csv_text(value.is_string() ? value.get<std::string>() : to_text(value));
}

Json field(const Json& object, const std::string& key) {
  return object.contains(key) ? object[key] : Json();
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

/// A folder's own name, or its path as typed where two share a name.
std::string name_among(const fs::path& folder, const std::vector<fs::path>& folders) {
  const auto own_name = [](const fs::path& path) { return fs::weakly_canonical(fs::absolute(path)).filename(); };
  const auto same = [&](const fs::path& other) { return own_name(other) == own_name(folder); };
  return std::count_if(folders.begin(), folders.end(), same) > 1 ? folder.string() : own_name(folder).string();
}

Json ranked_separations(const Tally& reference, const Tally& other) {
  std::vector<Json> rows;
  for (const Distribution& second : other.distributions) {
    const Observable* observable = find_observable(second.name());
    if (observable == nullptr || (observable->kind() != "event" && observable->kind() != "jet")) continue;
    for (const Distribution& first : reference.distributions) {
      const auto roc = first.name() == second.name() ? roc_area(first, second) : std::nullopt;
      if (roc) rows.push_back({{"observable", second.name()}, {"area", roc->area}, {"error", roc->error}});
    }
  }
  const auto strength = [](const Json& row) { return std::abs(row["area"].get<double>() - 0.5); };
  std::stable_sort(rows.begin(), rows.end(), [&](const Json& a, const Json& b) { return strength(a) > strength(b); });
  return rows;
}

}  // namespace

Comparison::Comparison(const std::vector<fs::path>& folders, bool allow_partial) : allow_partial_(allow_partial) {
  for (const fs::path& folder : folders) {
    if (fs::exists(folder / scan_file)) {
      add_scan(folder, folders.size() > 1 ? name_among(folder, folders) : "");
    } else if (fs::exists(folder / result_file)) {
      add_run(folder, name_among(folder, folders));
    } else {
      throw InputError(
          fmt::format("{}: holds no finished run or scan (no {} or {})", folder.string(), result_file, scan_file));
    }
  }
  compare();
}

void Comparison::add_run(const fs::path& folder, const std::string& name) {
  const Json label = field(field(read_stored(folder / result_file).at("config"), "run"), "label");
  const bool taken = std::any_of(points_.begin(), points_.end(), [&](const Json& p) { return p["label"] == label; });
  std::string shown = name;
  if (label.is_string()) shown = label.get<std::string>() + (taken ? " (" + name + ")" : "");
  add_point({{"folder", name},
             {"label", shown},
             {"case", shown},
             {"coordinates", Json::object()},
             {"parameters", Json::object()},
             {"status", "done"},
             {"reason", ""}},
            folder);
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

void Comparison::add_point(Json point, const fs::path& folder) {
  point["theory"] = field(point, "theory");
  point["events"] = point["result"] = nullptr;
  point["shower"] = "";
  point["means"] = Json::object();
  if (point["status"] == "done") {
    const Result result = read_result(folder / result_file);
    if (result.partial() && !allow_partial_) {
      throw InputError(folder.string() + ": the run is partial: run it again, or pass --allow-partial");
    }
    if (result.partial()) {
      point["status"] = "partial";
      point["label"] = point["label"].get<std::string>() + " (partial)";
    }
    for (const std::string& warning : definitions_.add(point["label"], result)) warnings_.push_back(warning);
    point["result"] = fs::absolute(folder / result_file).string();
    point["theory"] = result.head["theory"];
    point["shower"] = detail::shown_shower(result.head);
    point["events"] = result.tally.sums.events;
    for (const Distribution& distribution : result.tally.distributions) {
      point["means"][distribution.name()] = {distribution.moments.mean(), distribution.moments.error()};
    }
  }
  points_.push_back(std::move(point));
}

std::size_t Comparison::reference_for(std::size_t index, const std::vector<std::size_t>& first_case) const {
  const Json& point = points_[index];
  if (point["case"] == points_[first_case.front()]["case"]) return first_case.front();
  // Where cases have axes of their own, no point matches on all; take the first that matches on most.
  const auto matches = [&](std::size_t candidate) {
    const auto items = point["coordinates"].items();
    return std::count_if(items.begin(), items.end(), [&](const auto& item) {
      return field(points_[candidate]["coordinates"], item.key()) == item.value();
    });
  };
  return *std::max_element(first_case.begin(), first_case.end(),
                           [&](auto a, auto b) { return matches(a) < matches(b); });
}

void Comparison::compare() {
  std::vector<std::size_t> first_case;
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    if (points_[i]["result"].is_null()) continue;
    const bool in_first = first_case.empty() || points_[i]["case"] == points_[first_case.front()]["case"];
    (in_first ? first_case : others).push_back(i);
  }
  if (others.empty() && !first_case.empty()) others.assign(first_case.begin() + 1, first_case.end());
  const auto tally_of = [&](std::size_t i) { return read_result(points_[i]["result"].get<std::string>()).tally; };
  std::optional<std::pair<std::size_t, Tally>> reference;
  for (const std::size_t i : others) {
    const std::size_t wanted = reference_for(i, first_case);
    if (!reference || reference->first != wanted) reference.emplace(wanted, tally_of(wanted));
    for (Json& row : ranked_separations(reference->second, tally_of(i))) {
      row["reference"] = wanted;
      row["point"] = i;
      separations_.push_back(std::move(row));
    }
  }
}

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
  std::string csv = fmt::format("{}\n", fmt::join(cells, ","));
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
    csv += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return csv;
}

std::string Comparison::separation_csv() const {
  std::string csv = "reference,point,observable,roc_area,roc_error\n";
  for (const Json& row : separations_) {
    const auto label = [&](const char* role) { return cell(points_[row[role].get<std::size_t>()]["label"]); };
    csv += fmt::format("{},{},{},{},{}\n", label("reference"), label("point"), cell(row["observable"]),
                       cell(row["area"]), cell(row["error"]));
  }
  return csv;
}

}  // namespace darkshower
