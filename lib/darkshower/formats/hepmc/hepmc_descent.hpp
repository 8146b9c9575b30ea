#pragma once

#include <string>
#include <vector>

#include "darkshower/event/visibility.hpp"

namespace darkshower::detail {

/// The particles of an event in the order of its text, with their mothers, which HepMC3's reader is not given. The
/// text must have passed the checks of parse_hepmc_event. Energies are in the file's unit.
std::vector<Descendant> descent_in(const std::string& text, int version);

}  // namespace darkshower::detail
