#include "darkshower/pythia/dark_sector.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

#include "darkshower/base/text.hpp"
#include "darkshower/coupling/theory.hpp"
#include "darkshower/formats/pythia/pythia_import.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* card_source = "Pythia's settings";

using Keys = std::set<std::string>;

std::string section_of(const std::string& key) {
  return key.substr(0, key.find('.'));
}

bool is_of_theory(const std::string& key) {
  return is_among(section_of(key), "theory coupling shower hadrons");
}

/// The sections that take the place of the card's. A theory of its own has its own coupling and shower too.
Keys sections_of(const RunFile& file, std::vector<std::string>& warnings) {
  if (file.scan) throw InputError(file.origin.source + ": scan: Pythia runs one theory: remove this section");
  Keys used;
  Keys unused;
  for (const SettingSpec& spec : setting_table()) {
    if (file.settings.is_given(spec.key)) (is_of_theory(spec.key) ? used : unused).insert(section_of(spec.key));
  }
  if (used.empty()) throw InputError(file.origin.source + ": has no theory, coupling, shower or hadrons: add one");
  if (!unused.empty()) {
    warnings.push_back(fmt::format("{}: not used inside Pythia: {}", file.origin.source, fmt::join(unused, ", ")));
  }
  if (used.contains("theory")) used.insert({"coupling", "shower"});
  return used;
}

Settings imported(const LiveCard& card, const Keys& replaced, bool hadrons, std::vector<std::string>& warnings) {
  const SectorParts parts{!replaced.contains("theory"), hadrons && !replaced.contains("hadrons")};
  if (!parts.shower && !parts.hadrons) return Settings();
  PythiaCard lines("", card_source);
  lines.insert(0, card.lines);
  const ImportedCard sector = import_dark_sector(std::move(lines), parts);
  warnings.insert(warnings.end(), sector.warnings.begin(), sector.warnings.end());
  return parse_run_file(sector.run_file, {card_source}).settings;
}

/// Two ways to say one thing. If the user takes the first, the card's value for the second goes.
constexpr std::array<std::pair<const char*, const char*>, 6> rivals{
    {{"shower.cutoff_factor", "shower.cutoff"},
     {"coupling.alpha", "coupling.lambda"},
     {"coupling.lambda", "coupling.alpha"},
     {"coupling.file", "coupling.lambda"},
     {"coupling.file", "coupling.alpha"},
     {"theory.confinement_scale", "theory.quark_mass"}}};

void drop_rivals(Settings& settings, const Keys& own_keys, std::vector<std::string>& warnings) {
  const bool own_coupling = own_keys.contains("coupling.lambda") || own_keys.contains("coupling.alpha");
  for (const auto& [own, rival] : rivals) {
    if (!own_keys.contains(own) || !settings.is_given(own) || own_keys.contains(rival) || !settings.is_given(rival))
      continue;
    // Beside the card's coupling, a confinement scale could be meant to replace that.
    if (section_of(own) == "theory" && !own_coupling) continue;
    warnings.push_back(
        fmt::format("{} takes the place of the card's {}, {}", own, rival, to_text(settings.value(rival))));
    settings.assign({rival, {}, {}});
  }
}

void warn_of_card_coupling(const Settings& settings, const Keys& own_keys, std::vector<std::string>& warnings) {
  const BetaFunction beta(settings.get<int>("theory.nc"), settings.get<int>("theory.nf"));
  if (own_keys.contains("coupling.backend") || !(beta.beta0 > 0 && beta.beta1 < 0)) return;
  warnings.push_back(fmt::format(
      "the theory is in the conformal window, but has the card's {} coupling, which has no infrared fixed point: for "
      "that, add DarkShower:coupling.backend = exact",
      settings.get<std::string>("coupling.backend")));
}

}  // namespace

bool is_used_in_pythia(const std::string& key) {
  return is_of_theory(key) || key.starts_with("process.dark_") || key == "process.start_scale";
}

Settings dark_sector_of(const LiveCard& card, const OwnSettings& own, std::vector<std::string>& warnings) {
  RunFile lines{Settings()};
  for (const Override& line : own.lines) apply_override(line, lines);
  if (lines.scan) throw InputError("scan: Pythia runs one theory: remove this setting");
  const Keys replaced = own.run_file ? sections_of(*own.run_file, warnings) : Keys();

  const auto names_hadrons = [](const Assignment& line) { return section_of(line.key) == "hadrons"; };
  const bool wants_partons = card.showers && !card.fragments;
  const bool hadrons = !wants_partons || std::any_of(lines.overrides.begin(), lines.overrides.end(), names_hadrons);
  const Settings from_card = imported(card, replaced, hadrons, warnings);

  RunFile file{Settings("the dark sector")};
  Keys own_keys;
  for (const SettingSpec& spec : setting_table()) {
    const bool from_file = replaced.contains(section_of(spec.key));
    // The card's constituent mass is its quark mass, which another theory does not have.
    if (!from_file && spec.key == "hadrons.constituent_mass" && replaced.contains("theory")) continue;
    if (const Assignment* given = (from_file ? own.run_file->settings : from_card).assignment_of(spec.key)) {
      file.settings.assign(*given);
    }
    if (from_file) own_keys.insert(spec.key);
  }
  for (const Override& line : own.lines) apply_override(line, file);
  for (const Assignment& line : lines.overrides) {
    own_keys.insert(line.key);
    if (is_used_in_pythia(line.key)) continue;
    refuse_setting(line.origin, line.key,
                   "has no effect inside Pythia (that makes the process, and has the seed and the events): remove it");
  }
  Settings& settings = file.settings;
  drop_rivals(settings, own_keys, warnings);
  settings.locating_errors([&] { warn_of_card_coupling(settings, own_keys, warnings); });
  if (!card.showers) warnings.emplace_back("HiddenValley:FSR is off, but the dark shower runs all the same");
  if (!card.fragments && has_hadrons(settings)) {
    warnings.emplace_back("HiddenValley:fragment is off, but dark mesons are made all the same");
  }
  // Pythia's hard process is read as that of a Les Houches file is.
  settings.assign({"process.type", "lhe", {}});
  if (!settings.is_given("process.start_scale") && card.limits_start)
    settings.assign({"process.start_scale", "scalup", {card_source}});
  return settings;
}

}  // namespace darkshower::detail
