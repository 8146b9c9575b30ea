#pragma once

#include <filesystem>
#include <vector>

namespace darkshower {

struct MergeOptions {
  std::filesystem::path out;
  bool force = false;
  /// Joins what there is when shards are missing or unfinished, and marks the result partial.
  bool allow_partial = false;
};

/// Joins the shards of a run or of a scan. All are checked before anything is written: a repeated, missing or
/// unfinished shard, or different settings, throw InputError.
void merge_shards(const std::vector<std::filesystem::path>& folders, const MergeOptions& options);

}  // namespace darkshower
