#pragma once

#include <filesystem>
#include <optional>

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/results/result.hpp"

namespace darkshower::detail {

/// The finished runs of a result that is not whole yet, from which it resumes. Each is named by its identity.
class Checkpoints {
 public:
  Checkpoints(const std::filesystem::path& results, const Portion& portion)
      : folder_(results / "checkpoints"), portion_(portion) {}

  /// If it is here and whole.
  [[nodiscard]] std::optional<Result> find(const RunPlan& run) const;
  /// Without reading it.
  [[nodiscard]] bool holds(const RunPlan& run) const;
  void keep(const Result& result) const;
  /// Removes those of any settings and shard, and no other file.
  void clear() const;

 private:
  [[nodiscard]] std::filesystem::path path_of(const ResultHead& head) const;

  std::filesystem::path folder_;
  Portion portion_;
};

}  // namespace darkshower::detail
