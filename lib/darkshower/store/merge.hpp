#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace darkshower {

struct MergeOptions {
  std::filesystem::path out;
  bool force = false;
  /// Joins what there is when shards are missing or unfinished, and marks the result partial.
  bool allow_partial = false;
  /// Whether the HepMC3 and Les Houches files of a scan's points are joined too.
  bool event_files = true;
  std::function<void(const std::string& message)> warn = [](const std::string&) {};
};

/// Joins runs or scans that differ only in seed and length, and their shards. Nothing is changed unless all is well:
/// events that would count twice, a missing or unfinished shard, or different settings throw InputError.
void merge_shards(const std::vector<std::filesystem::path>& folders, const MergeOptions& options);

}  // namespace darkshower
