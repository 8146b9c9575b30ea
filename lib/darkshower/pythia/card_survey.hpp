#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/plan/process.hpp"
#include "darkshower/pythia/live_card.hpp"
#include "darkshower/pythia/own_settings.hpp"
#include "darkshower/pythia/steered_pythia.hpp"

namespace darkshower::detail {

/// What a run's cards say, as a Pythia that has started with them knows it. No dark theory changes this.
struct CardSurvey {
  /// `pythia` has read the cards. It is left started, with the user's particle data and any spectrum file.
  CardSurvey(UserCards user_cards, SteeredPythia& pythia, const Settings& settings);

  UserCards cards;
  LiveCard dark_sector = {};
  OwnSettings own = {};
  double energy = 0;
  std::map<int, int> spin_states = {};
  /// As setting_against_sharing.
  std::string against_sharing = {};
  bool has_underlying_event = false;
  /// Of all weights but the nominal one.
  std::vector<std::string> weight_names = {};
  /// The card's, if it sets one.
  std::optional<int> number_of_events = {};
  /// Empty without one.
  std::filesystem::path les_houches_file = {};
  std::string les_houches_opening = {};
  /// As in a result.
  std::map<std::string, std::string> checksums = {};
  InputFiles files = {};
  std::vector<std::string> warnings = {};

 private:
  /// Returns its first event.
  std::string open_les_houches_file(const std::string& path, const std::string& key);
  void note_files(Pythia8::Settings& pythia, const Settings& settings);
};

}  // namespace darkshower::detail
