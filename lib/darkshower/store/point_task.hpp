#pragma once

#include "darkshower/store/generate.hpp"

namespace darkshower::detail {

/// What a scan has to do for one point, by what the point's folder holds.
struct PointTask {
  /// With the event files that the scan asks for, and those that the point has of these settings.
  RunTask run;
  /// Whether the folder holds the result, with every file that it should have.
  bool done = false;
  /// Whether it holds a finished result that this one replaces, and does not contain.
  bool supersedes = false;
  /// Whether that differs only in having fewer events.
  bool could_extend = false;

  /// By format, the event files that stay in place, since the new settings make the same events.
  EventFileNames kept_files = {};
  /// Those that are set aside, and get no successor.
  std::vector<std::string> dropped_files = {};
};

/// Throws InputError if the point cannot be extended as `scan` asks,
/// or if a user's file is in its way.
PointTask plan_point(const RunPlan& plan, const std::filesystem::path& folder, const RunTarget& scan);

/// Throws InputError unless the event files of a scan are named without a folder.
void check_point_file_names(const RunTarget& scan);

/// Renames a finished result whose settings have changed, with its tables and event files, so that nothing is lost.
/// The `kept_files` stay.
void set_aside(const std::filesystem::path& folder, const EventFileNames& kept_files = {});

}  // namespace darkshower::detail
