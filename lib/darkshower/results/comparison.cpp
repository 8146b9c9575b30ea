#include "darkshower/results/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/definitions.hpp"
#include "darkshower/results/efficiency.hpp"
#include "darkshower/results/observable_catalogue.hpp"
#include "darkshower/results/ranking.hpp"
#include "darkshower/results/slopes.hpp"
#include "darkshower/results/theory_summary.hpp"

namespace darkshower {
namespace {

using detail::ComparedPoint;
using detail::PointRecord;
using detail::Status;
using Points = std::vector<ComparedPoint>;
using Indices = std::vector<std::size_t>;

bool misses_its_bins(const Distribution& distribution, const detail::ResultHead& head) {
  const std::uint64_t outside = distribution.bins.front().count + distribution.bins.back().count;
  return 2 * outside > distribution.moments.entries &&
         !head.setting("analysis.binning." + distribution.name()).is_null();
}

void describe(const Result& result, const detail::ResultHead& head, ComparedPoint& point) {
  point.theory.emplace(head.theory);
  point.shower = detail::shown_shower(head);
  point.events = result.tally.sums.events;
  point.config = head.config;
  point.efficiency = detail::efficiency_of(result, head);
  detail::ResultHead each_once;
  each_once.add_warnings(head.warnings);
  // Not every release stored the warning about the weights.
  if (const auto of_weights = detail::weight_warning(result.tally.sums)) each_once.add_warnings({*of_weights});
  point.warnings = each_once.warnings;
  for (const detail::VariationRecord& stored : head.variations) {
    auto& shown = point.variations.emplace_back(detail::VariationRecord{
        {.warnings = stored.warnings}, stored.name, stored.status, stored.reason, {}, stored.note});
    for (const std::string& known : point.warnings) std::erase(shown.warnings, known);
  }
  for (std::size_t i = 0; i < result.tally.distributions.size(); ++i) {
    const Distribution& distribution = result.tally.distributions[i];
    point.means[distribution.name()] = {distribution.moments.mean(), distribution.moments.error()};
    if (misses_its_bins(distribution, head)) {
      point.warnings.push_back(fmt::format(
          "most entries of {} lie outside its bins, where figures and ROC areas cannot tell them apart: widen the bins",
          distribution.name()));
    }
    if (!result.variations.empty()) point.bands[distribution.name()] = detail::band_of(result, head, i);
  }
  for (std::size_t i = 0; i < result.tally.slopes.size(); ++i) {
    const detail::SlopeSums& sums = result.tally.slopes[i];
    point.slopes.push_back({"", "", sums.range.axis, sums.name, sums.range.ends, detail::slopes_within(result, i)});
  }
}

Indices points_named(const std::vector<PointRecord>& points, const std::string& name) {
  Indices found;
  for (const auto key : {&PointRecord::case_name, &PointRecord::label, &PointRecord::folder}) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (points[i].*key == name) found.push_back(i);
    }
    if (!found.empty()) break;
  }
  return found;
}

Indices chosen_references(const Points& points, std::string name) {
  const std::vector<PointRecord> records(points.begin(), points.end());
  // A label wins over a folder of the same name.
  const auto aliased = std::find_if(points.rbegin(), points.rend(), [&](auto& point) { return point.alias == name; });
  if (aliased != points.rend() && points_named(records, name).empty()) name = aliased->case_name;
  Indices chosen = detail::required_points_named(records, name);
  std::erase_if(chosen, [&](std::size_t i) { return !points[i].load; });
  if (chosen.empty())
    throw InputError(fmt::format("--reference: {} has no result: choose another", text::quoted(name)));
  return chosen;
}

Indices first_case(const Points& points) {
  Indices chosen;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].load && (chosen.empty() || points[i].case_name == points[chosen[0]].case_name)) chosen.push_back(i);
  }
  return chosen;
}

/// Where cases have axes of their own, no point matches on all; this is the first that matches on most.
std::size_t nearest_of(const Indices& references, const Points& points, const ComparedPoint& point) {
  const auto matches = [&](std::size_t candidate) {
    const auto items = point.coordinates.items();
    return std::count_if(items.begin(), items.end(), [&](const auto& item) {
      return points[candidate].coordinates.value(item.key(), Json()) == item.value();
    });
  };
  return *std::max_element(references.begin(), references.end(),
                           [&](auto a, auto b) { return matches(a) < matches(b); });
}

void compare(const Indices& references, detail::ComparisonRecord& record) {
  Points& points = record.points;
  Indices others;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].load && !std::binary_search(references.begin(), references.end(), i)) others.push_back(i);
  }
  if (others.empty() && !references.empty()) others.assign(references.begin() + 1, references.end());
  // Most points have a reference with just their grid values, which spares the search.
  std::map<std::string, std::size_t> reference_at;
  for (const std::size_t i : references) reference_at.try_emplace(to_text(points[i].coordinates), i);
  std::optional<std::size_t> loaded;
  std::shared_ptr<const Result> reference;
  for (const std::size_t i : others) {
    std::size_t wanted = references.front();
    if (points[i].case_name != points[wanted].case_name) {
      const auto twin = reference_at.find(to_text(points[i].coordinates));
      wanted = twin != reference_at.end() ? twin->second : nearest_of(references, points, points[i]);
    }
    if (loaded != wanted) reference = points[wanted].load();
    loaded = points[i].reference = wanted;
    const std::shared_ptr<const Result> result = points[i].load();
    if (points[i].efficiency) points[i].efficiency->over_reference = detail::efficiency_ratio(*result, *reference);
    for (detail::Separation& row : detail::ranked_separations(*reference, *result, record.observables)) {
      row.reference = wanted;
      row.point = i;
      record.separations.push_back(std::move(row));
    }
  }
}

}  // namespace

Comparison::Comparison(const ComparisonChoice& choice, Points points, bool allow_partial) : record_{std::move(points)} {
  detail::DefinitionCheck definitions;
  detail::ObservableCatalogue catalogue;
  for (ComparedPoint& point : record_.points) {
    if (!point.load) continue;
    const std::shared_ptr<const Result> result = point.load();
    const detail::ResultHead head = result->head;
    if (head.partial && !allow_partial) {
      throw InputError((point.file.empty() ? point.folder : point.file.parent_path().string()) +
                       ": the run is partial: run it again, or pass --allow-partial");
    }
    if (head.partial) {
      point.status = Status::partial;
      point.label += " (partial)";
    }
    for (std::string& warning : definitions.add(point.label, result->tally, head)) {
      record_.warnings.push_back(std::move(warning));
    }
    describe(*result, head, point);
    catalogue.add(detail::observables_of(*result), head);
  }
  record_.observables = catalogue.listing(choice.observables);
  compare(choice.reference ? chosen_references(record_.points, *choice.reference) : first_case(record_.points),
          record_);
  record_.slopes = detail::slopes_of(record_);
  points_ = record_.points;
  separations_ = record_.separations;
  observables_ = detail::listing_json(record_.observables);
}

Comparison Comparison::of(std::vector<NamedResult> results, bool allow_partial, const ComparisonChoice& choice) {
  Points points;
  for (NamedResult& named : results) {
    points.push_back(detail::point_of_run(named.name, named.result.head, points));
    points.back().load = [kept = std::make_shared<const Result>(std::move(named.result))] { return kept; };
  }
  return {choice, std::move(points), allow_partial};
}

ComparedPoint detail::point_of_run(const std::string& name, const ResultHead& head, const Points& earlier) {
  const Json& label = head.setting("run.label");
  std::string shown = label.is_string() ? label.get<std::string>() : name;
  const bool taken = std::any_of(earlier.begin(), earlier.end(), [&](auto& point) { return point.label == shown; });
  if (label.is_string() && taken) shown += " (" + name + ")";
  return {{.folder = name, .label = shown, .case_name = shown, .status = Status::done}};
}

Indices detail::required_points_named(const std::vector<PointRecord>& points, const std::string& name) {
  Indices found = points_named(points, name);
  const auto is_possible = [&](std::size_t i) { return points[i].status != Status::impossible; };
  if (std::any_of(found.begin(), found.end(), is_possible)) return found;
  if (!found.empty())
    throw InputError(fmt::format("--reference: {} is impossible: choose another", text::quoted(name)));
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> labels;
  for (const PointRecord& point : points) {
    if (labels.size() < most_shown) labels.push_back(text::quoted(point.label));
  }
  throw InputError(fmt::format("--reference: no case, point or folder is named {}: the points are {}{}",
                               text::quoted(name), fmt::join(labels, ", "),
                               points.size() > most_shown ? " and more" : ""));
}

}  // namespace darkshower
