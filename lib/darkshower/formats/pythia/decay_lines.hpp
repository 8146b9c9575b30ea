#pragma once

#include <string>
#include <vector>

#include "darkshower/hadrons/decay_tables.hpp"

namespace darkshower::detail {

/// The lines that give Pythia these tables, in place of any that it has.
std::vector<std::string> decay_lines(const std::vector<DecayTable>& tables);

}  // namespace darkshower::detail
