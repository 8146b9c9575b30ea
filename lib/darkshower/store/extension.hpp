#pragma once

#include <optional>

#include "darkshower/formats/event_text.hpp"
#include "darkshower/store/generate.hpp"

namespace darkshower::detail {

/// A finished run that is to get more events. An event depends on the seed and its number alone, so those that follow
/// are the ones that a longer run would have made.
class Extension {
 public:
  /// Empty if `folder` holds no finished run. Throws InputError if it holds one that `events` events of these settings
  /// do not continue.
  static std::optional<Extension> find(const Settings& settings, std::uint64_t events,
                                       const std::filesystem::path& folder, const Shard& shard);

  /// The part of the new events that this folder gets.
  [[nodiscard]] const Portion& portion() const { return portion_; }
  [[nodiscard]] const Result& earlier() const { return earlier_; }
  [[nodiscard]] bool meets_heavier_singlet(const RunPlan& longer) const {
    return longer.shower().hard_scale != plan_.shower().hard_scale;
  }
  [[nodiscard]] bool adds_events() const { return events_ > portion_.after; }
  /// The events of the folder once it is extended.
  [[nodiscard]] std::uint64_t events_at_end() const { return earlier_.tally.sums.events + portion_.events_in(events_); }

  /// For when the folder is locked. Throws if another run has replaced the result since it was read.
  void check_unchanged() const;
  void copy_tables(const EventOutputs& outputs) const;
  /// Copies the earlier events from the file that `out` will replace. Throws InputError unless they are this run's.
  void copy_events(EventFormat format, OutputFile& out, bool compress) const;
  /// Makes the result of the new events that of all.
  void add_earlier(Result& added, const RunPlan& longer) const;

 private:
  Extension(Result earlier, RunPlan plan, std::filesystem::path folder, const Portion& portion, std::uint64_t events);

  Result earlier_;
  /// At the earlier length.
  RunPlan plan_;
  std::filesystem::path folder_;
  Portion portion_;
  std::uint64_t events_;
  std::filesystem::file_time_type written_at_;
};

}  // namespace darkshower::detail
