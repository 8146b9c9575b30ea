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

using Keys = std::set<std::string>;

std::string section_of(const std::string& key) {
  return key.substr(0, key.find('.'));
}

bool is_of_theory(const std::string& key) {
  return is_among(section_of(key), "theory coupling shower hadrons decays");
}

/// The sections that take the place of the card's. A theory of its own has its own coupling and shower too.
Keys sections_of(const RunFile& file, std::vector<std::string>& warnings) {
  if (file.scan) throw InputError(file.origin.source + ": scan: Pythia runs one theory: remove this section");
  Keys used;
  Keys unused;
  for (const SettingSpec& spec : setting_table()) {
    if (file.settings.keys_given(section_of(spec.key)).empty()) continue;
    (is_of_theory(spec.key) ? used : unused).insert(section_of(spec.key));
  }
  if (used.empty())
    throw InputError(file.origin.source + ": has no theory, coupling, shower, hadrons or decays: add one");
  if (!unused.empty()) {
    warnings.push_back(fmt::format("{}: not used inside Pythia: {}", file.origin.source, fmt::join(unused, ", ")));
  }
  if (used.contains("theory")) used.insert({"coupling", "shower"});
  return used;
}

Settings imported(const std::vector<PythiaCard::Line>& lines, SectorParts parts, std::vector<std::string>& warnings) {
  PythiaCard card("", card_source);
  card.insert(0, lines);
  const ImportedCard sector = import_dark_sector(std::move(card), parts);
  warnings.insert(warnings.end(), sector.warnings.begin(), sector.warnings.end());
  return parse_run_file(sector.run_file, {card_source}).settings;
}

/// The card's constituent mass is its quark mass. If that is 0 or not the theory's, the theory gives one.
Settings imported_hadrons(const LiveCard& card, bool keeps_quarks, std::vector<std::string>& warnings) {
  std::vector<PythiaCard::Line> lines = card.lines;
  const auto is_in_quark_masses = [](const auto& line) {
    return is_among(line.key, "HiddenValley:bmqv2 HiddenValley:sigmamqv");
  };
  const bool needs_mass = std::any_of(lines.begin(), lines.end(), is_in_quark_masses);
  for (PythiaCard::Line& line : lines) {
    if (needs_mass || !line.key.starts_with("490010") || line.values.front() != "0") continue;
    line.values = {"1"};
    keeps_quarks = false;
  }
  Settings settings = imported(lines, {.shower = false}, warnings);
  if (!keeps_quarks) settings.assign({"hadrons.constituent_mass", {}, {}});
  return settings;
}

/// Two ways to say one thing. If the user takes the first, the card's value for the second goes.
constexpr std::array<std::pair<const char*, const char*>, 8> rivals{
    {{"shower.cutoff_factor", "shower.cutoff"},
     {"coupling.alpha", "coupling.lambda"},
     {"coupling.lambda", "coupling.alpha"},
     {"coupling.file", "coupling.lambda"},
     {"coupling.file", "coupling.alpha"},
     {"coupling.table", "coupling.lambda"},
     {"coupling.table", "coupling.alpha"},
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

void warn_of_card_coupling(const Settings& settings, const Keys& own_keys, bool is_of_run,
                           std::vector<std::string>& warnings) {
  const BetaFunction beta(settings.get<int>("theory.nc"), settings.get<int>("theory.nf"));
  if (own_keys.contains("coupling.backend") || !(beta.beta0 > 0 && beta.beta1 < 0)) return;
  warnings.push_back(fmt::format(
      "the theory is in the conformal window, but has the card's {} coupling, which has no infrared fixed point: for "
      "that, {}",
      settings.get<std::string>("coupling.backend"),
      is_of_run ? "set coupling.backend to exact" : "add DarkShower:coupling.backend = exact"));
}

/// Pythia knows no confinement scale, so one can only belong to another theory than the card's.
bool has_whole_theory(const Settings& run) {
  const bool has_scale = run.is_given("coupling.lambda") || run.is_given("coupling.alpha") ||
                         run.is_given("coupling.file") || run.is_given("coupling.table");
  return run.is_given("theory.confinement_scale") ||
         (has_scale && run.is_given("theory.nc") && run.is_given("theory.nf"));
}

/// Makes the run's theory that of `own`'s run file, which then has only the card's colours and flavours.
void replace_theory(const Settings& run, const LiveCard& card, OwnSettings& own) {
  const auto is_replaced = [](const std::string& key) { return is_among(section_of(key), "theory coupling shower"); };
  RunFile file{Settings()};
  for (const SettingSpec& spec : setting_table()) {
    const Assignment* given = own.run_file ? own.run_file->settings.assignment_of(spec.key) : nullptr;
    if (given != nullptr && is_of_theory(spec.key) && !is_replaced(spec.key)) file.settings.assign(*given);
  }
  for (const char* key : {"theory.nc", "theory.nf"}) {
    std::vector<std::string> about_the_rest;
    file.settings.assign(run.is_given(key) ? *run.assignment_of(key)
                                           : *dark_sector_of(card, own, about_the_rest).assignment_of(key));
  }
  own.run_file = std::move(file);
  std::erase_if(own.lines, [&](const Override& line) {
    return is_replaced(line.assignment.substr(0, line.assignment.find('=')));
  });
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
  const bool keeps_theory = !replaced.contains("theory");
  const Settings theory = keeps_theory ? imported(card.lines, {.hadrons = false}, warnings) : Settings();
  const Settings mesons =
      hadrons && !replaced.contains("hadrons") ? imported_hadrons(card, keeps_theory, warnings) : Settings();

  RunFile file{Settings("the dark sector")};
  Keys own_keys;
  for (const SettingSpec& spec : setting_table()) {
    const std::string section = section_of(spec.key);
    const Settings& from_card = section == "hadrons" ? mesons : theory;
    if (const Assignment* given =
            (replaced.contains(section) ? own.run_file->settings : from_card).assignment_of(spec.key)) {
      file.settings.assign(*given);
    }
    if (replaced.contains(section)) own_keys.insert(spec.key);
  }
  for (const Override& line : own.lines) apply_override(line, file);
  for (const Assignment& line : lines.overrides) {
    own_keys.insert(line.key);
    if (is_used_in_pythia(line.key)) continue;
    refuse_setting(line.origin, line.key,
                   "has no effect inside Pythia (that makes the process, and has the seed and the events): remove it");
  }
  Settings& settings = file.settings;
  for (const Assignment& assignment : own.of_run) {
    settings.assign(assignment);
    own_keys.insert(assignment.key);
  }
  drop_rivals(settings, own_keys, warnings);
  settings.locating_errors([&] { warn_of_card_coupling(settings, own_keys, !own.of_run.empty(), warnings); });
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

Settings with_dark_sector(Settings run, LiveCard card, OwnSettings own, const std::string& source,
                          std::vector<std::string>& warnings) {
  // A run that brings its own shower or mesons needs no card that asks for them.
  card.showers = card.showers || has_whole_theory(run);
  if (!card.fragments && run.keys_given("hadrons").empty()) {
    warnings.emplace_back("HiddenValley:fragment is off, but dark mesons are made all the same");
  }
  card.fragments = true;
  if (has_whole_theory(run)) replace_theory(run, card, own);
  for (const SettingSpec& spec : setting_table()) {
    if (run.is_given(spec.key) && is_used_in_pythia(spec.key)) own.of_run.push_back(*run.assignment_of(spec.key));
  }
  const Settings sector = dark_sector_of(card, own, warnings);
  for (const SettingSpec& spec : setting_table()) {
    if (run.is_given(spec.key) || !sector.is_given(spec.key) || !is_used_in_pythia(spec.key)) continue;
    run.assign({spec.key, sector.assignment_of(spec.key)->value, {source}});
  }
  return run;
}

}  // namespace darkshower::detail
