#pragma once

#include "darkshower/formats/pythia/card_singlet.hpp"

namespace darkshower::detail {

/// `singlet` comes with the mass of particle `code`, and gets the energy of lepton beams that annihilate into it. Adds
/// to the card's notes where one energy misrepresents the particle.
void settle_energy(PythiaCard& card, std::int64_t code, bool makes_vector, CardSinglet& singlet);

}  // namespace darkshower::detail
