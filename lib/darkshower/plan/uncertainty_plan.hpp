#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower::detail {

/// The variations of a run, each checked as a run of its own. It is empty unless run.uncertainty asks for them.
class UncertaintyPlan {
 public:
  struct Variation {
    std::string name;
    /// As a result lists it: status, reason, changes and note.
    Json entry;
    /// Empty if it cannot run.
    std::optional<RunPlan> plan = {};
  };

  explicit UncertaintyPlan(const RunPlan& central);

  [[nodiscard]] const RunPlan& central() const { return central_; }
  [[nodiscard]] const std::vector<Variation>& variations() const { return variations_; }
  /// Those of the central run, those that only a variation has, and one for each that is impossible.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// A checkpoint holds no event file or table, so a central run that writes one is made anew.
  [[nodiscard]] bool central_can_resume(bool writes_event_files) const;
  /// One for each run that the result needs; "" for one that has no checkpoint.
  [[nodiscard]] std::vector<std::string> checkpoint_names(bool writes_event_files) const;

 private:
  [[nodiscard]] Variation planned(const VariationKind& kind) const;

  const RunPlan& central_;
  std::vector<Variation> variations_;
};

/// Such as "shower.model = nll", from the entry of a variation that applies.
std::string variation_change_text(const Json& entry);
/// Gives a variation's entry the status impossible, and the error as its reason.
void mark_variation_impossible(Json& entry, const InputError& error);
std::string impossible_variation_text(const std::string& name, const Json& entry);

}  // namespace darkshower::detail
