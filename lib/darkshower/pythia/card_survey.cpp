#include "darkshower/pythia/card_survey.hpp"

#include <fmt/format.h>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"
#include "darkshower/pythia/sharing_rules.hpp"

namespace darkshower::detail {
namespace {

/// The line that names a file, or else the card.
std::string key_for(const Settings& settings, const std::string& name) {
  return settings.is_given("process.lines." + name) ? "process.lines." + name : "process.card";
}

}  // namespace

CardSurvey::CardSurvey(UserCards user_cards, SteeredPythia& pythia, const Settings& settings)
    : cards(std::move(user_cards)), warnings(cards.warnings()) {
  Pythia8::Pythia& own_pythia = pythia.pythia();
  Pythia8::Settings& flags = own_pythia.settings;
  try {
    check_levels(flags, warnings);
    // As it was found beside its card.
    const std::string run_file = flags.word("DarkShower:runFile");
    own = read_own_settings(flags, "", {});
    if (own.run_file) files.emplace("process.card", run_file);
  } catch (const InputError& error) {
    throw InputError("process.card", error.what());
  }
  if (flags.flag("Random:setSeed")) warnings.emplace_back("the card's Random:seed is not used: run.seed is");
  const int events = flags.mode("Main:numberOfEvents");
  if (events != flags.modeDefault("Main:numberOfEvents")) number_of_events = events;
  note_files(flags, settings);
  const std::string path = pythia.les_houches_file();
  const std::string first_event = path.empty() ? "" : open_les_houches_file(path, key_for(settings, "beams:lhef"));

  against_sharing = setting_against_sharing(flags);
  has_underlying_event = flags.flag("PartonLevel:MPI");
  const bool showers = flags.flag("HiddenValley:FSR");
  const bool fragments = flags.flag("HiddenValley:fragment");
  // Pythia's own strings would change the mesons' data as they start, and the others only take time.
  for (const char* key : {"HiddenValley:FSR", "HiddenValley:fragment", "PartonLevel:MPI", "HadronLevel:all"})
    flags.flag(key, false);
  for (const std::string& complaint : pythia.start(les_houches_opening)) warnings.push_back("Pythia: " + complaint);
  dark_sector = read_live_card(flags, own_pythia.particleData, {});
  dark_sector.showers = showers;
  dark_sector.fragments = fragments;
  energy = collision_energy(own_pythia.info);
  spin_states = spin_states_in(own_pythia.particleData);
  // Pythia learns the names of a file's weights from its events.
  pythia.try_once(first_event);
  weight_names = own_pythia.info.weightNameVector();
  weight_names.erase(weight_names.begin());
}

void CardSurvey::note_files(Pythia8::Settings& pythia, const Settings& settings) {
  for (const std::filesystem::path& file : cards.files()) files.emplace("process.card", file);
  if (!cards.files().empty()) checksums.emplace("process.card", cards.checksum());
  const std::string spectrum = pythia.word("SLHA:file");
  if (is_among(spectrum, "void none") || text::trim(spectrum).empty()) return;
  const std::string key = key_for(settings, "slha:file");
  files.emplace(key, spectrum);
  try {
    checksums.emplace("process.lines.slha:file", text::checksum(read_file(spectrum, limits::table_file_bytes)));
  } catch (const InputError& error) {
    throw InputError(key, fmt::format("SLHA:file: {}", error.what()));
  }
}

std::string CardSurvey::open_les_houches_file(const std::string& path, const std::string& key) {
  les_houches_file = path;
  files.emplace(key, path);
  try {
    if (path == "void") throw InputError("is missing, and Beams:frameType = 4 needs it: set it");
    if (std::filesystem::exists(path) && !std::filesystem::is_regular_file(path)) {
      throw InputError(path + ": is not a regular file (it has to be read twice)");
    }
    LheFile file(path);
    les_houches_opening = file.opening();
    std::string first;
    if (!file.next_event(first)) throw InputError(path + ": holds no events");
    return first;
  } catch (const InputError& error) {
    throw InputError(key, fmt::format("Beams:LHEF: {}", error.what()));
  }
}

}  // namespace darkshower::detail
