#pragma once

#include <filesystem>
#include <optional>

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/run/outputs.hpp"

namespace darkshower::detail {

/// A finished run that is to get more events. An event depends on the seed and its number alone, so those that follow
/// are the ones that a longer run would have made.
class Extension {
 public:
  /// Empty if `folder` holds no finished run. Throws InputError if it holds one that `longer` does not continue.
  static std::optional<Extension> find(const RunPlan& longer, const std::filesystem::path& folder, const Shard& shard);

  /// The part of the new events that this folder gets.
  [[nodiscard]] const Portion& portion() const { return portion_; }
  [[nodiscard]] const ResultHead& earlier() const { return earlier_; }
  /// Of the central run, for an empty name, or of a variation. Empty unless it made whole collisions.
  [[nodiscard]] std::optional<CollisionCounts> earlier_collisions(const std::string& variation) const;
  [[nodiscard]] bool meets_heavier_singlet() const { return meets_heavier_singlet_; }
  [[nodiscard]] bool adds_events() const { return events_ > portion_.after; }

  /// For when the folder is locked. Throws if another run has replaced the result since it was read, or a table is
  /// lost.
  void check_folder() const;
  /// Copies the earlier events from the file that `sink` will replace. Throws InputError unless they are this run's.
  /// `variation` is empty for the central run.
  void copy(const std::string& variation, const Output& output, const std::filesystem::path& file,
            FileSink& sink) const;
  /// Makes the result of the new events that of all.
  void add_earlier(Result& added) const;

 private:
  Extension(ResultHead earlier, RunPlan plan, const RunPlan& longer, std::filesystem::path folder);
  void check_events(const RunPlan& run, const std::string& variation, EventFormat format,
                    const std::filesystem::path& file) const;

  ResultHead earlier_;
  /// At the earlier length.
  RunPlan plan_;
  std::filesystem::path folder_;
  Portion portion_;
  std::uint64_t events_;
  bool meets_heavier_singlet_;
  std::filesystem::file_time_type written_at_;
};

}  // namespace darkshower::detail
