#include "darkshower/formats/pythia/card_spectrum.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/formats/pythia/card_reader.hpp"
#include "darkshower/formats/pythia/slha_file.hpp"
#include "darkshower/formats/pythia/source_settings.hpp"

namespace darkshower::detail {
namespace {

using Line = PythiaCard::Line;
using Origin = PythiaCard::Origin;

constexpr std::string_view if_harmless = "if it sets no dark mass, say so with --set 'SLHA:readFrom = 0'";

/// Pythia 8.312 keeps the masses of the others, that of the Higgs boson too, whatever SLHA:minMassSM is.
bool takes_mass(std::int64_t code) {
  return (code > 25 && code <= 80) || code >= 1'000'000;
}

class SpectrumReader {
 public:
  explicit SpectrumReader(PythiaCard& card) : card_(card), notes_(card.notes()) {}

  void run() {
    const std::int64_t from = card_.integer("SLHA:readFrom", 0, 2).value_or(1);
    if (from == 0) return;
    const Line* file = naming("SLHA:file");
    std::optional<SlhaFile> spectrum = from == 1 ? of_event_file(file != nullptr) : std::nullopt;
    if (!spectrum && file != nullptr) spectrum = open(*file);
    if (spectrum) add(*spectrum);
  }

 private:
  const Line* naming(const std::string& key) {
    const Line* line = card_.take(key);
    return line == nullptr || line->values.empty() || is_among(line->values.front(), "void none") ? nullptr : line;
  }

  std::optional<SlhaFile> open(const Line& line) {
    const std::string& name = line.values.front();
    std::string why =
        is_computed(name) ? "its name is computed" : "it is not in the working folder, nor beside the card";
    try {
      if (const auto path = file_of_card(name, card_.source())) {
        path_ = path->string();
        return read_slha_file(*path);
      }
    } catch (const InputError& error) {
      why = error.what();
    }
    notes_.doubt(
        fmt::format("{}: {} {} is not read ({}), and its masses would override the card's: name it with {}, or, {}",
                    line.place, line.key, text::quoted(name), why, set_option_for(line.key), if_harmless));
    return std::nullopt;
  }

  /// With an SLHA:file, Pythia prefers the event file's spectrum even if it reads no events from there.
  std::optional<SlhaFile> of_event_file(bool has_slha_file) {
    const std::int64_t frame = card_.integer("Beams:frameType", 1, 5).value_or(1);
    const bool reads_header = frame > 3 && card_.flag("Beams:readLHEFheaders").value_or(true);
    if (!reads_header && !has_slha_file) return std::nullopt;
    const Line* line = naming("Beams:LHEFheader");
    if (line == nullptr) line = naming("Beams:LHEF");
    if (line == nullptr) {
      if (reads_header) {
        notes_.doubt(fmt::format(
            "the card does not name its event file, whose header may override its masses: name it with {}, or, {}",
            set_option_for("Beams:LHEF"), if_harmless));
      }
      return std::nullopt;
    }
    std::optional<SlhaFile> spectrum = open(*line);
    return spectrum && (has_slha_file ? spectrum->tagged : spectrum->in_header) ? spectrum : std::nullopt;
  }

  [[nodiscard]] Line line_of(std::int64_t code, std::string_view property, const SlhaFile::Entry& entry) const {
    return {.number = entry.line,
            .key = fmt::format("{}:{}", code, property),
            .values = {entry.value},
            .place = fmt::format("{}:{}", path_, entry.line),
            .origin = Origin::spectrum};
  }

  void add(const SlhaFile& spectrum) {
    const bool card_wins = card_.flag("SLHA:allowUserOverride").value_or(false);
    std::vector<Line> lines;
    for (const auto& [code, entry] : spectrum.masses) {
      if (!takes_mass(code)) continue;
      lines.push_back(line_of(code, "m0", entry));
      // These limits stay when the card then moves the mass.
      const auto mass = text::to_number(entry.value);
      if (!card_wins || !mass) continue;
      lines.push_back(line_of(code, "mMin", {entry.line, fmt::format("{}", 0.5 * *mass)}));
      lines.push_back(line_of(code, "mMax", {entry.line, fmt::format("{}", 1.5 * *mass)}));
    }
    if (!lines.empty()) notes_.remark(fmt::format("masses are read from BLOCK MASS of {}", text::quoted(path_)));
    if (spectrum.masses.empty() && spectrum.widths.empty()) {
      notes_.warn(fmt::format("{}: its spectrum has no BLOCK MASS, so the card's masses are kept", path_));
    }
    if (spectrum.supersymmetric) {
      notes_.doubt(path_ +
                   ": has BLOCK MODSEL, so Pythia takes its masses only if they pass checks for supersymmetry; they "
                   "are taken here: remove that block if the model is not supersymmetric");
    }
    if (card_.flag("SLHA:useDecayTable").value_or(true)) {
      for (const auto& [code, entry] : spectrum.widths) {
        const Line width = line_of(code, "mWidth", entry);
        notes_.spectrum_decays[code] = width.place;
        if (takes_mass(code)) lines.push_back(width);
      }
    }
    card_.insert(card_wins ? 0 : before_supplied(lines), lines);
  }

  /// A --set is meant to count, so it comes after the spectrum, where a line of the card could not.
  std::size_t before_supplied(const std::vector<Line>& spectrum) {
    const std::vector<Line>& lines = card_.lines();
    std::size_t index = lines.size();
    for (; index > 0 && lines[index - 1].origin == Origin::supplied; --index) {
      const Line& supplied = lines[index - 1];
      for (const Line& line : spectrum) {
        if (text::lowercase(line.key) != text::lowercase(supplied.key) || plain_values(line) == plain_values(supplied))
          continue;
        notes_.depart(
            fmt::format("--set: {} is taken, but Pythia would take that of {}, unless SLHA:allowUserOverride is on",
                        line.key, line.place));
      }
    }
    return index;
  }

  PythiaCard& card_;
  ImportNotes& notes_;
  /// Of the file that was opened last.
  std::string path_;
};

}  // namespace

void read_spectrum(PythiaCard& card) {
  SpectrumReader(card).run();
}

}  // namespace darkshower::detail
