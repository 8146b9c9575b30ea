#pragma once

#include "darkshower/settings/scan_section.hpp"
#include "darkshower/store/generate.hpp"
#include "darkshower/store/manifest.hpp"
#include "darkshower/store/point_task.hpp"

namespace darkshower {

/// A scan with every point checked. Its manifest, scan.json, lists the points with their status.
class Scan {
 public:
  /// Throws InputError if any point is malformed, or if none is possible.
  explicit Scan(RunFile file);

  [[nodiscard]] const Json& manifest() const { return manifest_; }
  /// The first few, and then a count of the rest.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// Those that any point measures.
  [[nodiscard]] std::vector<std::string> observables() const;

  /// Runs the points that `target.folder` does not already hold with the same settings. `begin` is told how many
  /// points and events that is. Returns false if it was stopped. A finished result stays until its successor is whole.
  /// `target.hepmc` and `target.lhe` name a file in each point's folder.
  bool run(const RunTarget& target, const RunControl& control,
           const std::function<void(std::size_t points, std::uint64_t events)>& begin);
  /// Checks and says what `run` would before it starts, and writes nothing.
  void rehearse(const RunTarget& target, const RunControl& control) const { (void)plan_points(target, control); }

 private:
  using Tasks = std::map<std::size_t, detail::PointTask>;

  void check_point(const ScanPoint& point);
  /// For each point that is possible.
  [[nodiscard]] Tasks plan_points(const RunTarget& target, const RunControl& control) const;
  const Json& marked_manifest(const RunTarget& target, bool partial);
  void take_over_folder(const RunTarget& target);
  void run_point(std::size_t index, const detail::PointTask& task, const RunTarget& target, const RunControl& control);

  RunFile file_;
  std::vector<ScanPoint> points_;
  /// For each point, what its result must match; null if it is impossible.
  std::vector<Json> identities_;
  /// For each point, those of a run that writes no event file.
  std::vector<std::vector<std::string>> checkpoint_names_;
  Json manifest_;
  std::vector<std::string> warnings_;
  std::size_t points_with_more_warnings_ = 0;
  bool has_folder_ = false;
};

}  // namespace darkshower
