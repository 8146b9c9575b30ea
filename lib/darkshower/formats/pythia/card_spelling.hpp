#pragma once

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// Throws InputError for a line that misspells a key which the import reads, and names that key. Pythia does not start
/// with such a line either. If the card also has the key as it should be, this only warns.
void check_spelling(PythiaCard& card);

}  // namespace darkshower::detail
