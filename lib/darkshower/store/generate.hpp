#pragma once

#include <filesystem>
#include <optional>

#include "darkshower/store/run_task.hpp"

namespace darkshower {

struct RunTarget {
  std::filesystem::path folder;
  /// "-" is standard output, and a name in .gz is compressed.
  std::optional<std::filesystem::path> hepmc = {};
  Shard shard = {};
  /// Whether finished results may be replaced.
  bool force = false;
  /// Les Houches events of dark mesons, named as `hepmc` is. The folder then gets pythia.cmnd.
  std::optional<std::filesystem::path> lhe = {};
  /// Whether a finished run of the same settings gets the events that it lacks, in its tables and event files too.
  bool extend = false;
};

/// Runs a plan, with its variations if run.uncertainty asks for them, and stores its result, which is marked partial if
/// the run was stopped. A partial result never replaces a finished one, or a whole event file; Result::stored says
/// whether it was stored.
Result generate(const RunPlan& plan, const RunTarget& target, const RunControl& control);

/// run_events with the tables of `analysis`, and the result that it gives.
/// If bad input ends the loop, the events before it are stored as a partial result, and the error is rethrown.
Result run_and_store(const EventSource& source, const Analysis& analysis, EventOutputs outputs, ResultFolder& folder,
                     const RunControl& control, const std::function<Json(bool complete)>& head);

namespace detail {

EventPaths event_paths(const RunTarget& target);

}  // namespace detail
}  // namespace darkshower
