#pragma once

#include <map>

#include "darkshower/results/comparison.hpp"

namespace darkshower::detail {

/// A run or a scan, in a folder or in memory.
struct ComparedSource {
  /// May be empty, if it is in memory and has a name.
  std::filesystem::path folder;
  /// If empty, it is the folder's.
  std::string name = {};
  /// In memory: the scan, and the text of each point's result by its folder, or that of a run under "".
  std::optional<ScanRecord> scan = {};
  std::map<std::string, std::shared_ptr<const std::string>> texts = {};
};

/// Throws as the constructor of Comparison.
Comparison compare(const std::vector<ComparedSource>& sources, bool allow_partial, const ComparisonChoice& choice);

}  // namespace darkshower::detail
