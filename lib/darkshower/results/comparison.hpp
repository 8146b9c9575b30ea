#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/base/json.hpp"
#include "darkshower/results/definitions.hpp"
#include "darkshower/results/observable_catalogue.hpp"

namespace darkshower {

struct ComparisonChoice {
  /// A case, the label of a point, or one of the folders. If empty, it is the first case.
  std::optional<std::string> reference = {};
  /// Those to rank and draw. If empty, all.
  std::vector<std::string> observables = {};
};

/// The numbers behind a report: the means of runs and scan points, and how well each observable separates them.
///
/// Each point is compared with the point of the reference case that has the same grid values, or else with its first
/// point. Only two results are in memory at a time.
class Comparison {
 public:
  /// Throws InputError for a folder without results, for a partial one unless `allow_partial`, and for a choice that
  /// the results do not have.
  Comparison(const std::vector<std::filesystem::path>& folders, bool allow_partial,
             const ComparisonChoice& choice = {});

  /// A list of objects with label, case, coordinates, parameters, status, reason, theory, events, means, result,
  /// config, reference, bands and variations.
  [[nodiscard]] const Json& points() const { return points_; }
  /// A list of objects with reference and point, as indices, observable, area, error, range, widest_range and verdict.
  [[nodiscard]] const Json& separations() const { return separations_; }
  /// The chosen ones by name, each with kind, label, per_jet, infrared_safe and same_as.
  [[nodiscard]] const Json& observables() const { return observables_; }
  /// Where the points differ in their jets, cuts, particles or bins, or in how a release defined an observable.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// A row for each point.
  [[nodiscard]] std::string summary_csv() const;
  /// A row for each comparison and observable, best first within a comparison.
  [[nodiscard]] std::string separation_csv() const;
  /// A row for each point with a band and each observable. Empty if there is none.
  [[nodiscard]] std::string uncertainty_csv() const;

 private:
  void add_run(const std::filesystem::path& folder, const std::string& name);
  void add_scan(const std::filesystem::path& folder, const std::string& prefix);
  void add_point(Json point, const std::filesystem::path& folder);
  [[nodiscard]] std::size_t reference_for(std::size_t index, const std::vector<std::size_t>& references) const;
  [[nodiscard]] std::vector<std::size_t> reference_points(const std::optional<std::string>& name) const;
  void compare(const std::vector<std::size_t>& references);

  bool allow_partial_;
  detail::DefinitionCheck definitions_;
  std::vector<std::string> warnings_;
  Json points_ = Json::array();
  Json separations_ = Json::array();
  detail::ObservableCatalogue catalogue_;
  Json observables_;
};

namespace detail {

/// Null if the object lacks the key, or is no object.
inline Json field(const Json& object, const std::string& key) {
  return object.contains(key) ? object[key] : Json();
}

/// The points of a case with this name, or else those with it as their label or folder.
std::vector<std::size_t> points_named(const Json& points, const std::string& name);
/// The same, but it throws InputError, as for --reference, if none is possible.
std::vector<std::size_t> required_points_named(const Json& points, const std::string& name);

}  // namespace detail
}  // namespace darkshower
