#pragma once

#include <Pythia8/ParticleData.h>
#include <Pythia8/Settings.h>

#include <string>
#include <string_view>

#include "darkshower/pythia/dark_stage.hpp"

/// What of a collision is the same in other dark theories.
namespace darkshower::detail {

/// The setting by which Pythia's hadrons need more of a collision than its record. Empty if there is none.
std::string setting_against_sharing(Pythia8::Settings& settings);

/// Whether the text of a Les Houches event may hold a particle whose data the theory sets.
bool lists_mesons(std::string_view event);
/// Whether a resonance has such a particle in a decay, even one that is switched off, which still adds to its width.
bool decays_to_mesons(Pythia8::ParticleData& particles);

/// All that the theory has changed for a collision, in particle data that were taken over.
std::string changes_to_collision(Pythia8::ParticleData& particles, const DarkStage& stage, bool has_mesons);

}  // namespace darkshower::detail
