#include "darkshower/formats/pythia/card_spelling.hpp"

#include <fmt/format.h>

#include "darkshower/event/particle_codes.hpp"

namespace darkshower::detail {
namespace {

/// No other group of Pythia has these names.
constexpr std::string_view dark_only_keys =
    "HiddenValley:Ngauge HiddenValley:nFlav HiddenValley:alphaOrder HiddenValley:alphaFSR HiddenValley:pTminFSR "
    "HiddenValley:alphaFSRrefScale HiddenValley:setLambda HiddenValley:separateFlav HiddenValley:ffbar2Zv";
constexpr std::string_view other_keys =
    "HiddenValley:FSR HiddenValley:Lambda PartonLevel:FSR TimeShower:MEcorrections TimeShower:pTmin Beams:eCM "
    "Beams:frameType PDF:lepton Main:numberOfEvents Main:subrun Random:setSeed Random:seed";
/// Keys of Pythia that are a letter or two from one of those.
constexpr std::string_view neighbours = "partonlevel:isr beams:ea beams:eb spaceshower:mecorrections";
constexpr std::string_view particle_properties =
    "m0 mwidth mmin mmax tau0 name antiname names spintype chargetype coltype isresonance maydecay taucalc "
    "doexternaldecay isvisible doforcewidth varwidth all new onmode offifany onifany onposifany onnegifany offifall "
    "onifall onposifall onnegifall offifmatch onifmatch onposifmatch onnegifmatch rescalebr onechannel addchannel "
    "bratio memode products";

std::string_view name_in(std::string_view key) {
  return key.substr(key.rfind(':') + 1);
}

std::string meant_setting(const std::string& typed) {
  if (is_among(typed, neighbours)) return "";
  std::string best;
  std::size_t best_distance = 3;
  for (const std::string_view keys : {dark_only_keys, other_keys}) {
    for (const std::string_view key : text::words(keys)) {
      const std::string known = text::lowercase(key);
      std::size_t distance = edit_distance(typed, known);
      // Two letters turn a short name into any other.
      if (name_in(typed) != name_in(known) && name_in(known).size() < 5 && distance == 2) continue;
      // As HV:nFlav, or HiddenValley:nFlavours.
      if (keys == dark_only_keys && (name_in(typed) == name_in(known) || typed.starts_with(known))) {
        distance = std::min<std::size_t>(distance, 2);
      }
      if (distance >= best_distance) continue;
      best = key;
      best_distance = distance;
    }
  }
  return best_distance == 0 ? "" : best;
}

std::string meant_particle_data(const std::string& typed) {
  const std::string code = typed.substr(0, typed.find(':'));
  const std::string_view property = name_in(typed);
  for (const int known : {codes::dark_quark_offset + 1, codes::vector_singlet}) {
    const std::string digits = std::to_string(known);
    if (property == "m0" && code.size() != digits.size() && edit_distance(code, digits) == 1) return digits + ":m0";
  }
  if (!code.starts_with("4900") || code == typed || is_among(property, particle_properties)) return "";
  const auto words = text::words(particle_properties);
  const std::vector<std::string> properties(words.begin(), words.end());
  const std::string nearest = property.starts_with("mas") ? "m0" : text::nearest(property, properties);
  return nearest.empty() ? "" : typed.substr(0, typed.size() - property.size()) + nearest;
}

/// With the name that a space, or a missing colon, cut off.
std::string whole_key(const PythiaCard::Line& line) {
  std::string key = line.key;
  for (auto value = line.values.begin(); value != line.values.end() && (key.ends_with(':') || key == line.key);
       ++value) {
    if (key.find(':') < key.size() - 1 || text::to_number(*value)) break;
    key += (key.ends_with(':') || value->starts_with(':') ? "" : " ") + *value;
  }
  return key;
}

}  // namespace

void check_spelling(PythiaCard& card) {
  std::set<std::string> keys;
  for (const PythiaCard::Line& line : card.lines()) keys.insert(text::lowercase(line.key));
  for (const PythiaCard::Line& line : card.lines()) {
    const bool is_particle = starts_with_digit(line.key);
    // A space makes Pythia miss the key, so it must not look right here.
    const std::string whole = whole_key(line);
    const std::string typed = text::lowercase(whole.substr(0, 100)) + (whole == line.key ? "" : " ");
    const std::string meant =
        is_particle ? meant_particle_data(text::lowercase(line.key.substr(0, 100))) : meant_setting(typed);
    if (meant.empty() || (line.values.empty() && line.key.find(':') == std::string::npos)) continue;
    const std::string message = fmt::format("Pythia has no such key: did you mean {}?", meant);
    if (!keys.contains(text::lowercase(meant))) refuse_card_line(line, message);
    card.notes().depart(fmt::format("{}: {}: {} It is skipped", line.place, text::quoted(line.key), message));
  }
}

}  // namespace darkshower::detail
