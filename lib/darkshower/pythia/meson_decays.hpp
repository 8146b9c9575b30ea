#pragma once

#include <Pythia8/ParticleData.h>

#include <vector>

#include "darkshower/event/hadron.hpp"
#include "darkshower/pythia/live_card.hpp"

namespace darkshower::detail {

/// Throws InputError if these masses leave a meson without a decay that it has with the card's. Pythia would leave it
/// undecayed, or, if the closed decay is to quarks, never end the event.
void check_decays_stay_open(Pythia8::ParticleData& particles, const LiveCard& card, const std::vector<Hadron>& mesons);

}  // namespace darkshower::detail
