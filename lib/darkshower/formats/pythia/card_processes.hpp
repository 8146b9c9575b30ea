#pragma once

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// What the hard processes of a card make.
struct CardProcesses {
  /// The neutral ones, which may decay to a dark pair.
  std::set<std::int64_t> resonances;
  /// Those of them into which a fermion pair annihilates, with nothing else.
  std::set<std::int64_t> alone;
  /// The switches that make pairs of bifundamentals.
  std::vector<std::string> pairs;
};

CardProcesses processes_of(PythiaCard& card);

/// What to do for a resonance that no process of the card makes, as the end of a message.
std::string how_to_make(PythiaCard& card, std::int64_t code);

}  // namespace darkshower::detail
