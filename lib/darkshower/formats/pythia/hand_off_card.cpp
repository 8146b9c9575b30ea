#include "darkshower/formats/pythia/hand_off_card.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"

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

}  // namespace

bool pythia_can_read(std::string_view path) {
  const auto is_special = [](unsigned char letter) {
    return letter <= ' ' || letter == 127 || letter == '=' || letter == '{';
  };
  return std::none_of(path.begin(), path.end(), is_special) && path.find("force") == std::string_view::npos;
}

std::string hand_off_card(const HandOff& hand_off) {
  std::string card = fmt::format(
      "{} Read it after your own card, which keeps its decays, lifetimes and tune.\n\n"
      "! The events. A file in .gz needs a Pythia that was built with gzip.\n"
      "Beams:frameType = 4\n{}\nMain:numberOfEvents = {}\n{}\n"
      "! Without this, the mesons would all decay at once.\n"
      "LesHouches:setLifetime = 2\n\n"
      "! The dark shower and its strings are done.\n"
      "HiddenValley:FSR = off\nHiddenValley:fragment = off\n\n"
      "! The masses that the mesons have in the file.\n",
      hand_off_card_start,
      hand_off.path.empty() ? "! Name the file here: Beams:LHEF = ..." : "Beams:LHEF = " + hand_off.path,
      hand_off.events, hand_off.generated ? "PDF:lepton = off\n" : "");
  for (const Hadron& meson : hand_off.mesons) card += fmt::format("{}:m0 = {}\n", meson.code, meson.mass);
  card +=
      "\n! Pythia would mix the events of its own hard processes with the file's.\n"
      "! If your card has another one, switch that off too.\n";
  for (const std::string& key : hard_processes()) card += key + " = off\n";
  return card;
}

}  // namespace darkshower::detail
