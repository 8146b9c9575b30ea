#pragma once

#include <string>
#include <vector>

#include "darkshower/coupling/coupling_config.hpp"

namespace darkshower {

struct CouplingTable {
  /// In rising mu, which is repeated where alpha steps.
  std::vector<TablePoint> points;
  /// The lines of the lowest and the highest mu.
  int lowest_line = 0;
  int highest_line = 0;
};

/// Reads mu and alpha from the columns that the header names, or else from two. Errors name `source` and the line.
CouplingTable parse_coupling_table(const std::string& content, const std::string& source);

}  // namespace darkshower
