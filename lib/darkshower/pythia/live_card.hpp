#pragma once

#include <Pythia8/Info.h>
#include <Pythia8/ParticleData.h>
#include <Pythia8/Settings.h>

#include <map>
#include <vector>

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// Names it in messages.
inline constexpr const char* card_source = "Pythia's settings";

/// The dark sector that a Pythia object holds, however it came by it.
struct LiveCard {
  /// For the importer.
  std::vector<PythiaCard::Line> lines;
  /// Of the dark quarks and mesons, by code.
  std::map<int, double> masses;
  /// HiddenValley:FSR and HiddenValley:fragment.
  bool showers = false;
  bool fragments = false;
  /// Whether a shower starts at the scale of the hard process, and not at the kinematic limit.
  bool limits_start = true;

  [[nodiscard]] bool says_the_same_as(const LiveCard& other) const;
};

/// `masses` go before those of `particles`.
LiveCard read_live_card(Pythia8::Settings& settings, Pythia8::ParticleData& particles,
                        const std::map<int, double>& masses);

/// Throws InputError for settings with which Pythia would not get to the dark shower.
void check_levels(Pythia8::Settings& settings, std::vector<std::string>& warnings);

/// 2 J + 1, by code.
std::map<int, int> spin_states_in(Pythia8::ParticleData& particles);

/// Pythia reads SLHA spectra only after it has started its hooks. This lets its reader fill a copy of the particle
/// data.
void read_spectrum_ahead(const Pythia8::Info& info, Pythia8::ParticleData& copy);

/// The most energy that a collision can have, which Pythia too works out only later.
double collision_energy(const Pythia8::Info& info);

}  // namespace darkshower::detail
