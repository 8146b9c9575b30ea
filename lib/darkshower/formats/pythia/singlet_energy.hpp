#pragma once

#include "darkshower/formats/pythia/card_singlet.hpp"

namespace darkshower::detail {

/// `singlet` comes with the mass of particle `code`, and gets the energy of lepton beams that annihilate into it,
/// which needs a process in which it is `made_alone`. Adds to the card's notes where one energy misrepresents the
/// particle.
void settle_energy(PythiaCard& card, std::int64_t code, bool made_alone, CardSinglet& singlet);

}  // namespace darkshower::detail
