#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/results/result.hpp"
#include "darkshower/results/shard.hpp"

namespace darkshower::detail {

/// The finished runs of a result that is not whole yet, from which it resumes. Each is named by its identity.
class Checkpoints {
 public:
  Checkpoints(const std::filesystem::path& results, const Portion& portion)
      : folder_(results / "checkpoints"), portion_(portion) {}

  /// The run with this head, if it is here and whole.
  [[nodiscard]] std::optional<Result> find(const Json& head) const;
  /// The events of those runs, of `events` each over all shards, that are not here.
  [[nodiscard]] std::uint64_t events_left(const std::vector<std::string>& names, std::uint64_t events) const;
  void keep(const Result& result) const;
  /// Removes those of any settings and shard, and no other file.
  void clear() const;

 private:
  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const;

  std::filesystem::path folder_;
  Portion portion_;
};

}  // namespace darkshower::detail
