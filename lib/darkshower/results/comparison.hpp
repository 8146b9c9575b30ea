#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "darkshower/base/json.hpp"
#include "darkshower/results/definitions.hpp"

namespace darkshower {

/// The numbers behind a report: the means of runs and scan points, and how well each observable separates them.
///
/// Each point is compared with the point of the first case that has the same grid values, or else with the first
/// point. Only two results are in memory at a time.
class Comparison {
 public:
  /// Throws InputError for a folder without results, and for a partial one unless `allow_partial`.
  Comparison(const std::vector<std::filesystem::path>& folders, bool allow_partial);

  /// A list of objects with label, case, coordinates, parameters, status, reason, theory, events, means and result.
  [[nodiscard]] const Json& points() const { return points_; }
  /// A list of objects with reference and point, as indices, observable, area and error.
  [[nodiscard]] const Json& separations() const { return separations_; }
  /// Where the points differ in their jets, cuts, particles or bins, or in how a release defined an observable.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// A row for each point.
  [[nodiscard]] std::string summary_csv() const;
  /// A row for each comparison and observable, best first within a comparison.
  [[nodiscard]] std::string separation_csv() const;

 private:
  void add_run(const std::filesystem::path& folder, const std::string& name);
  void add_scan(const std::filesystem::path& folder, const std::string& prefix);
  void add_point(Json point, const std::filesystem::path& folder);
  [[nodiscard]] std::size_t reference_for(std::size_t index, const std::vector<std::size_t>& first_case) const;
  void compare();

  bool allow_partial_;
  detail::DefinitionCheck definitions_;
  std::vector<std::string> warnings_;
  Json points_ = Json::array();
  Json separations_ = Json::array();
};

}  // namespace darkshower
