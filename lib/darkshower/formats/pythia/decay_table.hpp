#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// A resonance as Pythia 8.312 has it before any card.
struct KnownResonance {
  std::int64_t code;
  double mass;
  double width;
  std::size_t channels;
  bool is_scalar;
};

std::optional<KnownResonance> known_resonance(std::int64_t code);

struct DecayChannel {
  bool open = true;
  double share = 0;
  /// Without their signs. Empty for one of Pythia's own channels into ordinary particles.
  std::vector<std::int64_t> products = {};
};

/// The channels of a particle after the card's lines have acted on them, in their order.
std::vector<DecayChannel> decay_table(PythiaCard& card, std::int64_t code);

}  // namespace darkshower::detail
