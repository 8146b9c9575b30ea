#pragma once

#include <string>
#include <vector>

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// The `hadrons` section for a card's mesons and string: by the rules of Pythia 8.313 if it has one of that release's
/// keys, and otherwise by those of 8.312. `quark_masses` has one mass for each flavour.
std::string hadrons_section(PythiaCard& card, const std::vector<double>& quark_masses);

}  // namespace darkshower::detail
