#include "darkshower/formats/pythia/card_processes.hpp"

#include <fmt/format.h>

#include <array>

#include "darkshower/event/particle_codes.hpp"

namespace darkshower::detail {
namespace {

struct Maker {
  std::int64_t code;
  std::string_view group;
  /// A switch of the group makes the particle if its name holds one of these, or is "all".
  std::string_view parts;
  /// The name of the switch that makes it alone, if there is one.
  std::string_view alone = {};
};

/// Pythia 8.312's. The first row of a particle is the one to advise.
constexpr std::array<Maker, 16> makers{{{codes::vector_singlet, "HiddenValley", "2zv", "ffbar2Zv"},
                                        {25, "HiggsSM", "2h", "ffbar2H"},
                                        {25, "HiggsBSM", "h1 pair", "ffbar2H1"},
                                        {35, "HiggsBSM", "h2 pair", "ffbar2H2"},
                                        {36, "HiggsBSM", "a3 pair", "ffbar2A3"},
                                        {32, "NewGaugeBoson", "zprime", "ffbar2gmZZprime"},
                                        {23, "WeakSingleBoson", "2gmz", "ffbar2gmZ"},
                                        {23, "WeakDoubleBoson", "2gmz 2zw"},
                                        {23, "WeakBosonAndParton", "2gmz"},
                                        {23, "HiggsSM", "2hz"},
                                        {23, "HiggsBSM", "h1z h2z a3z"},
                                        {54, "DM", "2s2"},
                                        {55, "DM", "2zp", "ffbar2Zp2XX"},
                                        {25, "DM", "2zph"},
                                        {9900023, "LeftRightSymmmetry", "2zr", "ffbar2ZR"},
                                        {5100039, "ExtraDimensionsG*", "2g*", "ffbar2G*"}}};

bool makes(const Maker& maker, const std::string& group, const std::string& name) {
  if (group != text::lowercase(maker.group)) return false;
  const auto parts = text::words(maker.parts);
  return name == "all" ||
         std::any_of(parts.begin(), parts.end(), [&](auto part) { return name.find(part) != std::string::npos; });
}

/// Pythia runs the one group of Higgs processes or the other.
bool is_ignored(PythiaCard& card, const std::string& group) {
  return is_among(group, "higgssm higgsbsm") && card.flag("Higgs:useBSM").value_or(false) != (group == "higgsbsm");
}

}  // namespace

CardProcesses processes_of(PythiaCard& card) {
  CardProcesses found;
  std::set<std::string> seen;
  for (const PythiaCard::Line& line : card.lines()) {
    const std::string key = text::lowercase(line.key);
    const std::string group = key.substr(0, key.find(':'));
    if (group == key || !seen.insert(key).second) continue;
    const std::string name = key.substr(group.size() + 1);
    const auto fits = [&](const Maker& maker) { return makes(maker, group, name); };
    const bool makes_pairs = group == "hiddenvalley" && (name == "all" || name.ends_with("vbar"));
    if ((!makes_pairs && std::none_of(makers.begin(), makers.end(), fits)) || card.flag(key) != true) continue;
    if (is_ignored(card, group)) {
      card.notes().warn(fmt::format("{}: Pythia ignores {} unless Higgs:useBSM is {}; so does this", line.place,
                                    text::quoted(line.key), group == "higgsbsm" ? "on" : "off"));
      continue;
    }
    if (makes_pairs) found.pairs.push_back(text::quoted(line.key));
    for (const Maker& maker : makers) {
      if (!fits(maker)) continue;
      found.resonances.insert(maker.code);
      if (name == text::lowercase(maker.alone) || maker.code == codes::vector_singlet) found.alone.insert(maker.code);
    }
  }
  return found;
}

std::string how_to_make(PythiaCard& card, std::int64_t code) {
  for (const Maker& maker : makers) {
    if (maker.code != code || maker.alone.empty()) continue;
    const bool ignored = is_ignored(card, text::lowercase(maker.group));
    if (ignored && maker.group == "HiggsSM") continue;
    return fmt::format("say so with --set '{}:{} = on'{}", maker.group, maker.alone,
                       ignored ? " --set 'Higgs:useBSM = on'" : "");
  }
  return "set process.energy to its mass, and process.type and process.spin by its decay";
}

}  // namespace darkshower::detail
