#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "darkshower/base/scratch_store.hpp"
#include "darkshower/plan/run_plan.hpp"
#include "darkshower/run/run_control.hpp"

namespace darkshower::detail {

/// Lets the runs of a scan or a band make each collision once. The first run that needs it keeps it on disk, until the
/// last is done. What is not found there is made again, so no result depends on this.
class SharedCollisions {
 public:
  /// The disk is that of TMPDIR if it is set, or else that of `results`, or without those /tmp.
  explicit SharedCollisions(const std::filesystem::path& results = {});

  /// In the order in which they will run. `needs_history` is for a run that writes its events whole.
  void expect(const RunPlan& run, const Portion& portion, bool needs_history);
  /// The same for a plan and its variations.
  void expect_all(const RunPlan& plan, const Portion& portion, bool needs_history);
  /// After the last `expect`. It takes at most half of the disk that `reserved_bytes` leave free.
  void announce(const RunControl& control, double reserved_bytes = 0);

  /// For a run that starts now. It holds until the run is released.
  [[nodiscard]] CollisionReuse reuse_for(const RunPlan& run, const RunControl& control);
  /// Gives back the disk that no other run needs.
  void release(const RunPlan& run, const RunControl& control);
  /// The same for a plan and its variations, whether or not they ran.
  void release_all(const RunPlan& plan, const RunControl& control);

 private:
  /// The runs that have the same collisions.
  struct Group {
    std::set<const RunPlan*> waiting;
    /// Its first and last run, counted among all.
    std::size_t first_run = 0;
    std::size_t last_run = 0;
    /// The numbers of its events, with `end` past the last.
    std::uint64_t first = 0;
    std::uint64_t end = 0;
    bool has_history = false;
    CollisionKind kind;
    std::optional<ScratchStore> store;

    [[nodiscard]] bool is_shared() const { return waiting.size() > 1 && kind.obstacle.empty(); }
    [[nodiscard]] double most_bytes() const;
  };

  [[nodiscard]] double peak_bytes() const;

  std::filesystem::path folder_;
  std::map<std::string, Group> groups_;
  std::map<const RunPlan*, Group*> group_of_;
  /// Of the room that each group asks for.
  double granted_share_ = 1;
  /// These two are said once.
  bool has_failed_ = false;
  bool has_overflowed_ = false;
};

}  // namespace darkshower::detail
