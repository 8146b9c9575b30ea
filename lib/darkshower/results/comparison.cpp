#include "darkshower/results/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/ranking.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/results/variations.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using detail::field;

/// Each observable's band, its variations, and the one that dominates. Empty unless a variation is done.
Json bands_of(const Result& result) {
  Json bands = Json::object();
  for (std::size_t i = 0; i < result.tally.distributions.size() && !result.variations.empty(); ++i) {
    const Distribution& distribution = result.tally.distributions[i];
    Json band = detail::band_of(result, i);
    band["dominant"] = detail::dominant_variation(result, i);
    bands[distribution.name()] = std::move(band);
  }
  return bands;
}

/// The warnings of a head or of a variation, each once, without those that are `known`.
Json warnings_in(const Json& run, const Json& known = Json::array()) {
  Json warnings = Json::array();
  for (const Json& warning : field(run, "warnings")) {
    const auto is_in = [&](const Json& list) { return std::find(list.begin(), list.end(), warning) != list.end(); };
    if (warning.is_string() && !is_in(known) && !is_in(warnings)) warnings.push_back(warning);
  }
  return warnings;
}

/// Not every release stored the warning about the weights.
Json warnings_of(const Result& result) {
  Json warnings = warnings_in(result.head);
  const auto of_weights = detail::weight_warning(result.tally.sums);
  if (of_weights && std::find(warnings.begin(), warnings.end(), Json(*of_weights)) == warnings.end()) {
    warnings.push_back(*of_weights);
  }
  return warnings;
}

Json statuses_of(const Result& result, const Json& central_warnings) {
  Json statuses = Json::object();
  const Json variations = result.head.value("variations", Json::object());
  for (const auto& [name, entry] : variations.items()) {
    for (const char* key : {"status", "reason", "note"}) statuses[name][key] = field(entry, key);
    statuses[name]["warnings"] = warnings_in(entry, central_warnings);
  }
  return statuses;
}

}  // namespace

void Comparison::add_point(Json point, const fs::path& folder) {
  point["theory"] = field(point, "theory");
  for (const char* key : {"events", "result", "reference", "config"}) point[key] = nullptr;
  point["shower"] = "";
  point["warnings"] = Json::array();
  for (const char* key : {"means", "bands", "variations"}) point[key] = Json::object();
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
    point["config"] = result.head["config"];
    point["bands"] = bands_of(result);
    point["warnings"] = warnings_of(result);
    point["variations"] = statuses_of(result, point["warnings"]);
    catalogue_.add(result);
    for (const Distribution& distribution : result.tally.distributions) {
      point["means"][distribution.name()] = {distribution.moments.mean(), distribution.moments.error()};
    }
  }
  points_.push_back(std::move(point));
}

std::size_t Comparison::reference_for(std::size_t index, const std::vector<std::size_t>& references) const {
  const Json& point = points_[index];
  if (point["case"] == points_[references.front()]["case"]) return references.front();
  // Where cases have axes of their own, no point matches on all; take the first that matches on most.
  const auto matches = [&](std::size_t candidate) {
    const auto items = point["coordinates"].items();
    return std::count_if(items.begin(), items.end(), [&](const auto& item) {
      return field(points_[candidate]["coordinates"], item.key()) == item.value();
    });
  };
  return *std::max_element(references.begin(), references.end(),
                           [&](auto a, auto b) { return matches(a) < matches(b); });
}

std::vector<std::size_t> Comparison::reference_points(const std::optional<std::string>& name) const {
  const auto is_unfinished = [&](std::size_t i) { return points_[i]["result"].is_null(); };
  std::vector<std::size_t> chosen;
  if (name) {
    chosen = detail::required_points_named(points_, *name);
    std::erase_if(chosen, is_unfinished);
    if (chosen.empty())
      throw InputError(fmt::format("--reference: {} has no result: choose another", text::quoted(*name)));
    return chosen;
  }
  for (std::size_t i = 0; i < points_.size(); ++i) {
    if (!is_unfinished(i) && (chosen.empty() || points_[i]["case"] == points_[chosen[0]]["case"])) chosen.push_back(i);
  }
  return chosen;
}

void Comparison::compare(const std::vector<std::size_t>& references) {
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    if (!points_[i]["result"].is_null() && !std::binary_search(references.begin(), references.end(), i)) {
      others.push_back(i);
    }
  }
  if (others.empty() && !references.empty()) others.assign(references.begin() + 1, references.end());
  const auto result_of = [&](std::size_t i) { return read_result(points_[i]["result"].get<std::string>()); };
  // Most points have a reference with just their grid values, which spares the search.
  std::map<std::string, std::size_t> reference_at;
  for (const std::size_t i : references) reference_at.try_emplace(to_text(points_[i]["coordinates"]), i);
  std::optional<std::pair<std::size_t, Result>> reference;
  for (const std::size_t i : others) {
    const auto twin = reference_at.find(to_text(points_[i]["coordinates"]));
    const bool has_twin = twin != reference_at.end() && points_[i]["case"] != points_[references.front()]["case"];
    const std::size_t wanted = has_twin ? twin->second : reference_for(i, references);
    points_[i]["reference"] = wanted;
    if (!reference || reference->first != wanted) reference.emplace(wanted, result_of(wanted));
    for (Json& row : detail::ranked_separations(reference->second, result_of(i), observables_)) {
      row["reference"] = wanted;
      row["point"] = i;
      separations_.push_back(std::move(row));
    }
  }
}

std::vector<std::size_t> detail::points_named(const Json& points, const std::string& name) {
  std::vector<std::size_t> found;
  for (const char* key : {"case", "label", "folder"}) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (points[i][key] == name) found.push_back(i);
    }
    if (!found.empty()) break;
  }
  return found;
}

std::vector<std::size_t> detail::required_points_named(const Json& points, const std::string& name) {
  std::vector<std::size_t> found = points_named(points, name);
  const auto is_possible = [&](std::size_t i) { return points[i]["status"] != "impossible"; };
  if (std::any_of(found.begin(), found.end(), is_possible)) return found;
  if (!found.empty())
    throw InputError(fmt::format("--reference: {} is impossible: choose another", text::quoted(name)));
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> labels;
  for (const Json& point : points) {
    if (labels.size() < most_shown) labels.push_back(text::quoted(point["label"].get<std::string>()));
  }
  throw InputError(fmt::format("--reference: no case, point or folder is named {}: the points are {}{}",
                               text::quoted(name), fmt::join(labels, ", "),
                               points.size() > most_shown ? " and more" : ""));
}

}  // namespace darkshower
