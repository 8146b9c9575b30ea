#include "darkshower/formats/lhe/header_cards.hpp"

#include <cmath>
#include <limits>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_weights.hpp"

namespace darkshower::detail {
namespace {

/// The pieces of text between line ends and tags, without their comments, in lower case. A tag gives the piece "<".
std::vector<std::string> card_lines(std::string_view opening) {
  constexpr std::string_view raw_text = "<![CDATA[";
  std::vector<std::string> lines;
  for (const std::string_view line : text::split(opening, '\n')) {
    for (std::string_view piece : text::split(line.substr(0, line.find('#')), '>')) {
      if (const std::size_t raw = piece.find(raw_text); raw != std::string_view::npos) {
        piece.remove_prefix(raw + raw_text.size());
      }
      lines.push_back(text::lowercase(piece.substr(0, piece.find_first_of("!<]"))));
      if (piece.find('<') < piece.find('!')) lines.emplace_back("<");
    }
  }
  return lines;
}

/// Without its sign, or 0.
int code_in(std::string_view word) {
  const std::int64_t code = text::to_integer(word.substr(word.starts_with('-') ? 1 : 0)).value_or(0);
  return code > 0 && code <= std::numeric_limits<int>::max() ? static_cast<int>(code) : 0;
}

void add_entry(std::string_view code, std::string_view value, std::map<int, double>& values) {
  const auto number = fortran_number(value);
  if (const int id = code_in(code); number && id > 0) values[id] = std::abs(*number);
}

}  // namespace

double run_card_value(std::string_view opening, std::string_view key) {
  for (const std::string& line : card_lines(opening)) {
    const auto sides = text::split(line, '=');
    if (sides.size() < 2) continue;
    for (const std::size_t side : {0U, 1U}) {
      const auto words = text::words(sides[side]);
      const auto value = fortran_number(text::trim(sides[1 - side]));
      if (value && !words.empty() && words.front() == key) return *value;
    }
  }
  return 0;
}

Spectrum header_spectrum(std::string_view opening) {
  Spectrum spectrum;
  constexpr std::int64_t most_states = 9;
  bool in_masses = false;
  int described = 0;
  for (const std::string& line : card_lines(opening)) {
    const auto words = text::words(line);
    if (words.empty()) continue;
    if (words[0] == "decay" && words.size() >= 3) add_entry(words[1], words[2], spectrum.widths);
    if (!starts_with_digit(words[0].substr(words[0].starts_with('-') ? 1 : 0))) {
      const std::string_view block = words.size() >= 2 && words[0] == "block" ? words[1] : "";
      in_masses = block == "mass";
      described = block == "qnumbers" && words.size() > 2 ? code_in(words[2]) : 0;
    } else if (words.size() == 2) {
      if (in_masses) add_entry(words[0], words[1], spectrum.masses);
      const std::int64_t states = described > 0 && words[0] == "2" ? text::to_integer(words[1]).value_or(0) : 0;
      if (states >= 1 && states <= most_states) spectrum.spin_states[described] = static_cast<int>(states);
    }
  }
  return spectrum;
}

}  // namespace darkshower::detail
