#pragma once

#include <string>
#include <vector>

#include "darkshower/pythia/live_card.hpp"
#include "darkshower/pythia/own_settings.hpp"

namespace darkshower::detail {

/// The settings of the dark shower inside Pythia: the card's, then the run file's, then the DarkShower: lines.
/// Throws InputError.
Settings dark_sector_of(const LiveCard& card, const OwnSettings& own, std::vector<std::string>& warnings);

/// The settings of a run of process.type pythia, with the card's dark sector wherever they have none. Their keys go
/// over the card's one by one, but a whole theory takes the place of its theory, coupling and shower. `source` names
/// the card. Throws InputError.
Settings with_dark_sector(Settings run, LiveCard card, OwnSettings own, const std::string& source,
                          std::vector<std::string>& warnings);

/// Whether a key of a run file has a meaning inside Pythia.
bool is_used_in_pythia(const std::string& key);

}  // namespace darkshower::detail
