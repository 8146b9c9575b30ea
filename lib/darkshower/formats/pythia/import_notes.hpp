#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {

/// The warnings of an import, and whether its run file is still what Pythia 8.312 runs.
struct ImportNotes {
  std::vector<std::string> warnings;
  bool faithful = true;
  /// The release by whose rules the card was read.
  const char* release = "8.312";

  void warn(const std::string& message) {
    constexpr std::size_t most = 100;
    const std::string line = text::printable(message);
    if (warnings.size() < most && std::find(warnings.begin(), warnings.end(), line) == warnings.end()) {
      warnings.push_back(line);
    }
  }

  /// For what Pythia 8.312 would do differently.
  void depart(const std::string& message) {
    warn(message);
    faithful = false;
  }
};

}  // namespace darkshower::detail
