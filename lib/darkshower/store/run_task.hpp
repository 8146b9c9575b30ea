#pragma once

#include <map>

#include "darkshower/run/simulate.hpp"
#include "darkshower/store/extension.hpp"
#include "darkshower/store/result_folder.hpp"

namespace darkshower::detail {

/// By format.
using EventPaths = std::map<std::string, std::filesystem::path>;

/// What is decided about a run before its folder is locked.
struct RunTask {
  std::filesystem::path folder;
  /// The events to make.
  Portion portion;
  /// The event files to write.
  EventPaths event_files = {};
  MayReplace may_replace = MayReplace::unfinished;
  /// With one, the tables and the whole event files are continued.
  std::optional<Extension> extension = {};
  /// The event files that the result is to list.
  EventFileNames listed_files = {};
  /// For ResultFolder::before_replacing.
  std::function<void(const Result&)> before_replacing = [](const Result&) {};
};

/// Those of the central run and of the variations, but for the runs that can resume.
std::uint64_t events_left(const RunPlan& plan, const RunTask& task);

/// Tells `collisions` of those runs.
void expect_runs(const RunPlan& plan, const RunTask& task, SharedCollisions& collisions);

/// Locks the folder, resumes from its checkpoints, and stores the result. `of_scan` has been told of the runs.
Result run_task(const RunPlan& plan, const RunTask& task, const RunControl& caller,
                SharedCollisions* of_scan = nullptr);

/// A partial result never replaces a finished one. Rethrows the bad input of the outcome, once it is stored.
Result store(Outcome outcome, ResultFolder& folder, const RunControl& control);

}  // namespace darkshower::detail
