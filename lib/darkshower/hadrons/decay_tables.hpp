#pragma once

#include <array>
#include <optional>
#include <vector>

#include "darkshower/event/hadron.hpp"
#include "darkshower/hadrons/hadron_config.hpp"

/// The decays of the dark mesons, from the two numbers that searches use. Pythia carries them out.
namespace darkshower::detail {

struct DecayConfig {
  /// The chance that a meson is invisible. If empty, the diagonal mesons decay visibly, and the others are stable.
  std::optional<double> r_inv = {};
  /// c tau, in mm.
  double lifetime = 0;
};

struct DecayTable {
  struct Channel {
    double share;
    std::array<int, 2> products;
  };

  Hadron meson;
  double lifetime = 0;
  /// None if it is stable.
  std::vector<Channel> channels = {};
};

/// One for each meson that a string or a rho can make. Throws ImpossiblePhysics if one is too light to be visible.
std::vector<DecayTable> decay_tables(const HadronConfig& hadrons, const DecayConfig& decays);

}  // namespace darkshower::detail
