#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <memory>

#include "darkshower/results/estimates.hpp"
#include "darkshower/results/scan_record.hpp"
#include "darkshower/results/variations.hpp"

/// A Comparison as typed values.
namespace darkshower::detail {

/// `apart` if the ROC areas of all pairs of variations are significant and on one side of 1/2, or else `within_band` if
/// the central one is significant.
enum class Verdict { apart, within_band, no_difference, no_verdict };

inline const char* verdict_name(Verdict verdict) {
  return std::array{"apart", "within_band", "no_difference", "no_verdict"}.at(static_cast<std::size_t>(verdict));
}

/// The unweighted events, before any selection, whose mean or slope rejects the other theory by five standard
/// deviations. Infinite if the bands overlap, and NaN if the runs are too short to say.
struct EventsNeeded {
  double with_band = NAN;
  double without_band = NAN;
};

/// Between the means, or the slopes, of two theories.
struct Difference {
  Verdict verdict = Verdict::no_verdict;
  /// Why there is none.
  std::string reason = {};
  EventsNeeded events = {};
};

struct CutStep {
  std::string observable;
  /// Each may be null.
  Json min;
  Json max;
  /// Those that pass it and all cuts before, and their weighted share.
  std::uint64_t events;
  Mean efficiency;
};

/// Its error takes the two samples as independent.
struct EfficiencyRatio {
  Mean ratio;
  /// Both results take the same variation.
  MeanBand band = {};
  /// `apart` if they differ significantly, and in one direction, in every variation.
  Verdict verdict = Verdict::no_verdict;
};

/// What a point with a selection has beside the mean and the band of its efficiency.
struct Efficiency {
  std::vector<CutStep> cut_flow = {};
  std::optional<CrossSection> cross_section = {};
  std::optional<EfficiencyRatio> over_reference = {};
};

/// Of a mean between the ends of a scan's axis, or of a spectrum within one run.
struct Slope {
  std::string case_name;
  /// The other values of the grid, as text.
  std::string at;
  std::string axis;
  std::string observable;
  std::array<double, 2> ends;
  Estimates estimates = {};
  /// At the two ends. Within one run they are the same.
  std::array<std::size_t, 2> points = {};
  bool infrared_safe = true;
  std::string same_as = {};
  /// The label of the slope that it was compared with, if any.
  std::optional<std::string> reference = {};
  std::array<std::size_t, 2> reference_points = {};
  Difference difference = {};

  [[nodiscard]] std::string label() const { return case_name + (case_name.empty() || at.empty() ? "" : ", ") + at; }
  [[nodiscard]] bool is_within_run() const { return points[0] == points[1]; }
};

/// A point of a scan, or a run as a scan would list it.
struct ComparedPoint : PointRecord {
  /// Empty unless it has a result, whole or partial.
  std::function<std::shared_ptr<const Result>()> load = {};
  /// Empty for a result in memory.
  std::filesystem::path file = {};
  /// A further name by which it may be the reference.
  std::optional<std::string> alias = {};

  std::optional<std::uint64_t> events = {};
  std::optional<std::size_t> reference = {};
  Json config = {};
  std::string shower = {};
  std::vector<std::string> warnings = {};
  /// By observable. There are no bands unless a variation is done.
  nlohmann::ordered_map<std::string, Mean> means = {};
  nlohmann::ordered_map<std::string, MeanBand> bands = {};
  /// Without the warnings that the point has too.
  std::vector<VariationRecord> variations = {};
  std::optional<Efficiency> efficiency = {};
  /// Those within its run, with only what the result knows of them.
  std::vector<Slope> slopes = {};
};

/// How well one observable tells a point from its reference.
struct Separation {
  std::string observable;
  /// NaN if there is no ROC area.
  double area = NAN;
  double error = NAN;
  /// The lowest and highest area when both results take the same variation, and when each takes any. Empty if neither
  /// has one.
  std::optional<std::array<double, 2>> range = {};
  std::optional<std::array<double, 2>> widest_range = {};
  Verdict verdict = Verdict::no_verdict;
  /// Why there is none.
  std::string reason = {};
  /// Of the reference, and of the point.
  std::array<double, 2> effective_events = {};
  std::size_t reference = 0;
  std::size_t point = 0;
  /// By the mean.
  EventsNeeded events = {};
};

/// By name. `same_as` is set only where the other observable can stand for it.
using ListedObservables = nlohmann::ordered_map<std::string, ChosenObservable>;

struct ComparisonRecord {
  std::vector<ComparedPoint> points;
  std::vector<Separation> separations = {};
  ListedObservables observables = {};
  std::vector<std::string> warnings = {};
  std::vector<Slope> slopes = {};
};

/// A whole number, "never" or null.
Json events_json(double events);
void to_json(Json& json, const ComparedPoint& point);
void to_json(Json& json, const Separation& row);
void to_json(Json& json, const Slope& row);
Json listing_json(const ListedObservables& observables);

}  // namespace darkshower::detail
