#include "darkshower/formats/pythia/repeated_keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/formats/pythia/source_settings.hpp"

namespace darkshower::detail {
namespace {

using Line = PythiaCard::Line;
using Origin = PythiaCard::Origin;
/// Those of one key, in their order.
using Lines = std::vector<const Line*>;

/// In the order of the card.
std::vector<Lines> lines_by_key(const PythiaCard& card) {
  std::vector<Lines> keys;
  std::map<std::string, std::size_t> places;
  for (const Line& line : card.lines()) {
    if (!card.was_asked_for(line.key)) continue;
    const auto [place, is_new] = places.try_emplace(text::lowercase(line.key), keys.size());
    if (is_new) keys.emplace_back();
    keys[place->second].push_back(&line);
  }
  return keys;
}

std::string shown(const Line& line) {
  std::string values = plain_values(line);
  if (text::to_number(values) || is_among(values, "on off")) return values;
  return is_computed(values) ? "a computed one" : text::quoted(values);
}

/// The first few that differ, of a program's lines.
std::vector<std::string> values_in_program(const Lines& lines) {
  constexpr std::size_t most = 10;
  std::vector<std::string> values;
  std::set<std::string> seen;
  for (const Line* line : lines) {
    if (line->origin != Origin::program || !seen.insert(plain_values(*line)).second) continue;
    values.push_back(values.size() < most ? shown(*line) : "...");
    if (values.size() > most) break;
  }
  return values;
}

std::size_t times_in_program(const Lines& lines) {
  return std::count_if(lines.begin(), lines.end(),
                       [](const Line* line) { return line->origin == Origin::program && !line->conditional; });
}

/// Where several keys come once for each model, a key that comes less often may belong to only some of them.
void doubt_rarer_keys(const std::vector<Lines>& keys, ImportNotes& notes) {
  std::size_t repeated = 0;
  std::size_t models = 0;
  int start = 0;
  for (const Lines& lines : keys) {
    const std::size_t times = times_in_program(lines);
    if (times < 2) continue;
    if (repeated++ == 0) start = lines.front()->number;
    models = std::max(models, times);
  }
  std::vector<std::string> options;
  for (const Lines& lines : keys) {
    const Line& last = *lines.back();
    if (repeated < 2 || last.origin != Origin::program || last.number < start || times_in_program(lines) == models)
      continue;
    if (!last.conditional && values_in_program(lines).size() == 1) options.push_back(set_option_for(last.key));
  }
  if (options.empty()) return;
  notes.doubt(fmt::format(
      "the program seems to hold {} models, and some keys are not in all of them, but are taken: settle them with {}",
      models, fmt::join(options, " ")));
}

}  // namespace

void note_repeated_keys(PythiaCard& card) {
  const std::vector<Lines> keys = lines_by_key(card);
  std::vector<std::string> unsettled;
  std::vector<std::string> options;
  std::vector<std::string> overridden;
  for (const Lines& lines : keys) {
    const Line& last = *lines.back();
    const std::string value = plain_values(last);
    const auto other =
        std::find_if(lines.rbegin(), lines.rend(), [&](const Line* line) { return plain_values(*line) != value; });
    if (other == lines.rend() || last.origin == Origin::supplied) continue;
    if (last.origin == Origin::spectrum) {
      overridden.push_back(fmt::format("{} is {}, not {}", last.key, shown(last), shown(**other)));
    } else if (const auto values = values_in_program(lines); values.size() > 1) {
      unsettled.push_back(fmt::format("{} ({})", last.key, fmt::join(values, ", ")));
      options.push_back(set_option_for(last.key));
    } else {
      card.notes().remark(fmt::format("{}: {} = {} replaces {} of {}, as in Pythia", last.place, last.key, shown(last),
                                      shown(**other), (*other)->place));
    }
  }
  if (!overridden.empty()) {
    card.notes().warn(
        fmt::format("as in Pythia, the spectrum file overrides the card ({}): for the card's values, add "
                    "--set 'SLHA:readFrom = 0'",
                    fmt::join(overridden, "; ")));
  }
  if (!unsettled.empty()) {
    card.notes().doubt(fmt::format(
        "the program gives several values to {}, and the last is taken (the file is never run): pick one with {}",
        fmt::join(unsettled, ", "), fmt::join(options, " ")));
  }
  doubt_rarer_keys(keys, card.notes());
}

}  // namespace darkshower::detail
