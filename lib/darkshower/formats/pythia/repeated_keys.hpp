#pragma once

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// Adds to the card's notes the keys that were asked for and have several values. In a card the last is certain to
/// win. A program may hold several models, of which the last line says nothing.
void note_repeated_keys(PythiaCard& card);

}  // namespace darkshower::detail
