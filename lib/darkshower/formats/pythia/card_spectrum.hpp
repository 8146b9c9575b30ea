#pragma once

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// Adds to a card, as lines, the masses that Pythia 8.312 takes from SLHA:file or from the header of Beams:LHEF. What
/// cannot be read goes into the card's notes.
void read_spectrum(PythiaCard& card);

}  // namespace darkshower::detail
