#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "darkshower/event/hadron.hpp"

namespace darkshower::detail {

inline constexpr const char* hand_off_card_file = "pythia.cmnd";
/// Tells this file from a user's own of the same name.
inline constexpr std::string_view hand_off_card_start = "! Written by darkshower.";

struct HandOff {
  /// As Pythia is to open it. Empty if the user must name it.
  std::string path;
  std::uint64_t events;
  std::vector<Hadron> mesons;
  /// Whether the beams are the e+e- of a generated singlet.
  bool generated;
};

/// Pythia ends a value at a space or an equals sign, and takes one with "force" in it for a keyword.
bool pythia_can_read(std::string_view path);

/// The lines that make a user's card read a Les Houches file of dark mesons, and decay them.
std::string hand_off_card(const HandOff& hand_off);

}  // namespace darkshower::detail
