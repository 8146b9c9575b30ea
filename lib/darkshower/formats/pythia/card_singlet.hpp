#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// The decay of a singlet at rest that stands for the hard process of a card.
struct CardSinglet {
  bool gluons = false;
  /// Empty if the card makes none.
  std::optional<double> energy = {};
  /// Where the energy comes from, for a comment.
  std::string origin = {};
  /// If only one is made.
  std::optional<int> flavour = {};
  bool scalar = false;
};

/// Adds to the card's notes where one energy and one decay misrepresent it.
CardSinglet singlet_of(PythiaCard& card, const std::vector<double>& quark_masses);

}  // namespace darkshower::detail
