#pragma once

#include <Pythia8/ParticleData.h>
#include <Pythia8/Settings.h>

#include <string>
#include <vector>

#include "darkshower/pythia/dark_stage.hpp"
#include "darkshower/pythia/live_card.hpp"

namespace darkshower::detail {

/// Warns of each of the card's decays that is closed at the stage's masses. Throws InputError if a meson has no open
/// one, unless Pythia alone would leave it undecayed too: with a closed decay to quarks, it would never end the event.
void check_card_decays(Pythia8::ParticleData& particles, const LiveCard& card, const DarkStage& stage,
                       std::vector<std::string>& warnings);

/// Warns of the card's tables that the stage's will replace, and of its settings that keep those from working.
void check_own_decays(Pythia8::Settings& settings, Pythia8::ParticleData& particles, const DarkStage& stage,
                      std::vector<std::string>& warnings);

}  // namespace darkshower::detail
