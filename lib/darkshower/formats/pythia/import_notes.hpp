#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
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
  /// False if a value may come from something that was not read.
  bool certain = true;
  /// Comments for the run file, on what needs no warning.
  std::vector<std::string> remarks = {};
  /// Those that were skipped, and have lines of the dark sector.
  std::set<std::int64_t> dark_subruns = {};
  /// Where a spectrum file has a DECAY block that Pythia uses, by particle.
  std::map<std::int64_t, std::string> spectrum_decays = {};

  void warn(const std::string& message) { add(warnings, message); }
  void remark(const std::string& message) { add(remarks, message); }

  /// For what Pythia 8.312 would do differently.
  void depart(const std::string& message) {
    warn(message);
    faithful = false;
  }

  /// For what it may do differently.
  void doubt(const std::string& message) {
    warn(message);
    certain = false;
  }

 private:
  static void add(std::vector<std::string>& lines, const std::string& message) {
    constexpr std::size_t most = 100;
    const std::string line = text::printable(message);
    if (lines.size() < most && std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(line);
  }
};

}  // namespace darkshower::detail
