#include "darkshower/formats/pythia/hand_off_card.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/formats/pythia/decay_lines.hpp"

namespace darkshower::detail {
namespace {

/// The switches of the Hidden Valley, and of the Higgs and Z' portals. None of Pythia's overrides the others.
std::vector<std::string> hard_processes() {
  std::vector<std::string> keys;
  const auto add = [&](std::string_view pattern, std::string_view particles) {
    for (const std::string_view process : text::words(pattern)) {
      for (const std::string_view particle : text::words(particles))
        keys.push_back(fmt::format(fmt::runtime(process), particle));
    }
  };
  add("HiddenValley:{}", "all ffbar2Zv");
  add("HiddenValley:gg2{0}{0}bar HiddenValley:qqbar2{0}{0}bar HiddenValley:ffbar2{0}{0}bar", "Dv Uv Sv Cv Bv Tv");
  add("HiddenValley:ffbar2{0}{0}bar", "Ev nuEv MUv nuMUv TAUv nuTAUv");
  add("NewGaugeBoson:{}", "ffbar2gmZZprime");
  add("HiggsSM:{}", "all");
  add("HiggsBSM:{}", "all allH1 allH2 allA3");
  for (const char* process : {"ffbar2{0}", "gg2{0}", "gmgm2{0}", "ffbar2{0}Z", "ffbar2{0}W", "ff2{0}ff(t:ZZ)",
                              "ff2{0}ff(t:WW)", "gg2{0}ttbar", "qqbar2{0}ttbar", "qg2{0}q", "gg2{0}bbbar",
                              "qqbar2{0}bbbar", "gg2{0}g(l:t)", "qg2{0}q(l:t)", "qqbar2{0}g(l:t)"}) {
    add(std::string("HiggsSM:") + process, "H");
    add(std::string("HiggsBSM:") + process, "H1 H2 A3");
  }
  std::sort(keys.begin(), keys.end());
  return keys;
}

/// Pythia ends a value at a space or an equals sign, and takes one with "force" in it for a keyword.
bool pythia_can_read(std::string_view path) {
  const auto is_special = [](unsigned char letter) {
    return letter <= ' ' || letter == 127 || letter == '=' || letter == '{';
  };
  return std::none_of(path.begin(), path.end(), is_special) && path.find("force") == std::string_view::npos;
}

constexpr std::string_view kept_decays = "decays, lifetimes and ";
constexpr std::string_view before_file_lines = "Beams:frameType = 4\n";

std::string file_lines(const std::string& path, std::uint64_t events) {
  return fmt::format("{}\nMain:numberOfEvents = {}\n",
                     path.empty() ? "! Name the file here: Beams:LHEF = ..." : "Beams:LHEF = " + path, events);
}

constexpr std::string_view decays_start = "\n! The decays of the run file, in place of your card's. Checksum ";

/// The checksum tells these lines from a user's, which look the same.
std::string decays_block(const std::string& lines) {
  return fmt::format("{}{}\n{}", decays_start, text::checksum(lines), lines);
}

std::string without_our_decays(std::string card) {
  const std::size_t start = card.find(decays_start);
  if (start == std::string::npos) return card;
  const std::size_t lines = card.find('\n', start + 1) + 1;
  const std::string block = decays_block(card.substr(lines, card.find("\n\n", lines) + 1 - lines));
  return card.compare(start, block.size(), block) == 0 ? card.erase(start, block.size()) : card;
}

}  // namespace

std::string path_for_pythia(const std::filesystem::path& path, const std::function<void(const std::string&)>& warn) {
  std::string absolute = resolved_path(path).string();
  if (!is_standard_output(path) && pythia_can_read(absolute)) return absolute;
  const std::string relative = std::filesystem::proximate(absolute).string();
  const bool usable = !is_standard_output(path) && pythia_can_read(relative);
  warn(fmt::format("--lhe: {}, so {}",
                   is_standard_output(path) ? "standard output has no name"
                                            : "Pythia reads no path with a space, '=', '{' or 'force' in it",
                   usable ? "pythia.cmnd names the file from here: start Pythia in this folder"
                          : "pythia.cmnd does not name the file: set its Beams:LHEF yourself"));
  return usable ? relative : "";
}

std::string hand_off_card(const HandOff& hand_off) {
  std::string card = fmt::format(
      "{} Read it after your own card, which keeps its {}tune.\n\n"
      "! The events. A file in .gz needs a Pythia that was built with gzip.\n"
      "{}{}{}\n"
      "! Without this, the mesons would all decay at once.\n"
      "LesHouches:setLifetime = 2\n\n"
      "! The dark shower and its strings are done.\n"
      "HiddenValley:FSR = off\nHiddenValley:fragment = off\n\n"
      "! The masses that the mesons have in the file.\n",
      hand_off_card_start, hand_off.decays.empty() ? kept_decays : "", before_file_lines,
      file_lines(hand_off.path, hand_off.events), hand_off.generated ? "PDF:lepton = off\n" : "");
  for (const Hadron& meson : hand_off.mesons) card += fmt::format("{}:m0 = {}\n", meson.code, meson.mass);
  if (!hand_off.decays.empty())
    card += decays_block(fmt::format("{}\n", fmt::join(decay_lines(hand_off.decays), "\n")));
  card +=
      "\n! Pythia would mix the events of its own hard processes with the file's.\n"
      "! If your card has another one, switch that off too.\n";
  for (const std::string& key : hard_processes()) card += key + " = off\n";
  return card;
}

bool has_added_lines(const std::string& card) {
  const std::string rest = without_our_decays(card);
  std::string blank = hand_off_card({.path = "", .events = 0, .mesons = {}, .generated = true});
  if (rest != card) blank.erase(blank.find(kept_decays), kept_decays.size());
  const auto fixed = text::split(blank, '\n');
  const auto lines = text::split(rest, '\n');
  return !std::all_of(lines.begin(), lines.end(), [&](std::string_view line) {
    return std::find(fixed.begin(), fixed.end(), line) != fixed.end() || line.starts_with("Beams:LHEF = ") ||
           line.starts_with("Main:numberOfEvents = ") || (line.starts_with("4900") && line.find(":m0 = ") == 7);
  });
}

std::string redirected_card(const std::string& card, const std::string& path, std::uint64_t events) {
  const std::size_t mark = card.find(before_file_lines);
  const std::size_t rest = card.find('\n', card.find("\nMain:numberOfEvents", mark) + 1);
  if (mark == std::string::npos || rest <= mark || rest == std::string::npos) return card + file_lines(path, events);
  return card.substr(0, mark + before_file_lines.size()) + file_lines(path, events) + card.substr(rest + 1);
}

}  // namespace darkshower::detail
