#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "darkshower/hadrons/decay_tables.hpp"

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
  std::vector<DecayTable> decays = {};
};

/// The absolute path, or else the one from here, or else none. Pythia cannot read every path.
std::string path_for_pythia(const std::filesystem::path& path, const std::function<void(const std::string&)>& warn);

/// The lines that make a user's card read a Les Houches file of dark mesons, and decay them.
std::string hand_off_card(const HandOff& hand_off);

/// Whether such a card has a line that hand_off_card does not write.
bool has_added_lines(const std::string& card);

/// Such a card for another file of the same mesons. If it was edited, the new lines go last, where they win.
std::string redirected_card(const std::string& card, const std::string& path, std::uint64_t events);

}  // namespace darkshower::detail
