#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/results/comparison_record.hpp"

namespace darkshower {

struct ComparisonChoice {
  /// A case, the label of a point, or one of the folders. If empty, it is the first case.
  std::optional<std::string> reference = {};
  /// Those to rank and draw. If empty, all.
  std::vector<std::string> observables = {};
};

/// A result in memory. Its name is its label, unless it has run.label.
struct NamedResult {
  std::string name;
  Result result;
};

/// The numbers behind a report: the means of runs and scan points, and how well each observable separates them.
///
/// Each point is compared with the point of the reference case that has the same grid values, or else with its first
/// point. Of stored results, only two are in memory at a time.
class Comparison {
 public:
  /// Throws InputError for a folder without results, for a partial one unless `allow_partial`, and for a choice that
  /// the results do not have.
  Comparison(const std::vector<std::filesystem::path>& folders, bool allow_partial,
             const ComparisonChoice& choice = {});
  /// The same for results in memory, whose points have no `result`.
  static Comparison of(std::vector<NamedResult> results, bool allow_partial = false,
                       const ComparisonChoice& choice = {});
  /// For the library's own use.
  Comparison(const ComparisonChoice& choice, std::vector<detail::ComparedPoint> points, bool allow_partial);

  /// A list of objects with label, case, coordinates, parameters, status, reason, theory, events, means, result,
  /// config, reference, bands and variations, and with a selection, efficiency.
  [[nodiscard]] const Json& points() const { return points_; }
  /// A list of objects with reference and point, as indices, observable, area, error, range, widest_range, verdict and
  /// events_needed.
  [[nodiscard]] const Json& separations() const { return separations_; }
  /// The chosen ones by name, each with kind, label, per_jet, infrared_safe, same_as and more of ChosenObservable.
  [[nodiscard]] const Json& observables() const { return observables_; }
  /// Where the points differ in their jets, cuts, particles or bins, or in how a release defined an observable.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return record_.warnings; }
  [[nodiscard]] const detail::ComparisonRecord& record() const { return record_; }

  /// A row for each point.
  [[nodiscard]] std::string summary_csv() const;
  /// A row for each comparison and observable, best first within a comparison.
  [[nodiscard]] std::string separation_csv() const;
  /// A row for each point with a band and each observable. Empty if there is none.
  [[nodiscard]] std::string uncertainty_csv() const;
  /// A row for each point with a selection, and one for each of its cuts. Empty if there is none.
  [[nodiscard]] std::string efficiency_csv() const;
  [[nodiscard]] std::string cut_flow_csv() const;
  /// A row for each mean along each numeric axis of a scan, and for each slope within a run. Empty if there is none.
  [[nodiscard]] std::string slopes_csv() const;

 private:
  detail::ComparisonRecord record_;
  Json points_;
  Json separations_;
  Json observables_;
};

namespace detail {

/// Its name follows its label if one of the `earlier` points has taken that.
ComparedPoint point_of_run(const std::string& name, const ResultHead& head, const std::vector<ComparedPoint>& earlier);

/// The points of a case with this name, or else those with it as their label or folder. Throws InputError, as for
/// --reference, if none is possible.
std::vector<std::size_t> required_points_named(const std::vector<PointRecord>& points, const std::string& name);

}  // namespace detail
}  // namespace darkshower
