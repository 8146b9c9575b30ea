#pragma once

#include "darkshower/results/comparison.hpp"
#include "darkshower/settings/scan_section.hpp"
#include "darkshower/store/generate.hpp"
#include "darkshower/store/manifest.hpp"
#include "darkshower/store/point_task.hpp"

namespace darkshower {

/// A scan with every point checked. Its manifest, scan.json, lists the points with their status.
class Scan {
 public:
  /// Throws InputError if any point is malformed, or if none is possible, or if `choice` names what the scan lacks.
  explicit Scan(const RunFile& file, ComparisonChoice choice = {});
  Scan(const RunFile& file, ComparisonChoice choice, detail::SharedParts shared);

  [[nodiscard]] const Json& manifest() const { return manifest_; }
  /// The first few, and then a count of the rest.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// Those that any point measures.
  [[nodiscard]] std::vector<std::string> observables() const;

  /// Runs the points that `target.folder` does not already hold with the same settings. `begin` is told how many
  /// points and events that is. Returns false if it was stopped. A finished result stays until its successor is whole.
  /// `target.hepmc` and `target.lhe` name a file in each point's folder. The folder is locked meanwhile, and a finished
  /// scan gets the tables of its report, such as summary.csv.
  bool run(const RunTarget& target, const RunControl& control,
           const std::function<void(std::size_t points, std::uint64_t events)>& begin);
  /// The numbers in those tables. Empty until `run` has returned true.
  [[nodiscard]] const std::optional<Comparison>& comparison() const { return comparison_; }
  /// Checks and says what `run` would before it starts, and writes nothing.
  void rehearse(const RunTarget& target, const RunControl& control) const;
  /// For the library's own use: runs every point in memory, and gives `keep` each one's folder name and result.
  bool simulate(const RunControl& control, const Shard& shard,
                const std::function<void(const std::string& folder, const Result& result)>& keep);

 private:
  using Tasks = std::map<std::size_t, detail::PointTask>;

  void plan(const ScanPoint& point, const Settings& base, detail::SharedParts& shared);
  void collect_warnings();
  /// For each point that is possible.
  [[nodiscard]] Tasks plan_points(const RunTarget& target, const RunControl& control,
                                  detail::SharedCollisions& collisions) const;
  /// A point that turns out to be impossible is marked so.
  void attempt(std::size_t index, const RunControl& control, detail::SharedCollisions& collisions,
               const std::function<void(const RunPlan&, const RunControl& labelled)>& run);
  /// Returns whether no point is pending.
  bool close_record();
  void take_over_folder(const RunTarget& target);
  void run_point(std::size_t index, detail::PointTask& task, const RunTarget& target, const RunControl& control,
                 detail::SharedCollisions& collisions);
  bool run_points(const RunTarget& target, const RunControl& control,
                  const std::function<void(std::size_t, std::uint64_t)>& begin);

  ComparisonChoice choice_;
  detail::ScanRecord record_;
  /// By the index of each point that is possible.
  std::map<std::size_t, RunPlan> plans_;
  Json manifest_;
  std::vector<std::string> warnings_;
  std::optional<Comparison> comparison_;
  bool has_folder_ = false;
};

}  // namespace darkshower
