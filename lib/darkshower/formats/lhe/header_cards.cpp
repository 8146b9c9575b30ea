#include "darkshower/formats/lhe/header_cards.hpp"

#include <cmath>
#include <limits>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_weights.hpp"

namespace darkshower::detail {
namespace {

/// The pieces of text between line ends and tags, without their comments, in lower case.
std::vector<std::string> card_lines(std::string_view opening) {
  std::vector<std::string> lines;
  for (const std::string_view line : text::split(opening, '\n')) {
    for (const std::string_view piece : text::split(line.substr(0, line.find('#')), '>')) {
      lines.push_back(text::lowercase(piece.substr(0, piece.find_first_of("!<"))));
    }
  }
  return lines;
}

void add_entry(std::string_view code, std::string_view value, std::map<int, double>& values) {
  const auto number = fortran_number(value);
  const std::int64_t id = text::to_integer(code).value_or(0);
  if (number && id > 0 && id <= std::numeric_limits<int>::max()) values[static_cast<int>(id)] = std::abs(*number);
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
  bool in_masses = false;
  for (const std::string& line : card_lines(opening)) {
    const auto words = text::words(line);
    if (words.empty()) continue;
    if (words[0] == "decay" && words.size() >= 3) add_entry(words[1], words[2], spectrum.widths);
    if (!starts_with_digit(words[0])) in_masses = words.size() >= 2 && words[0] == "block" && words[1] == "mass";
    if (in_masses && words.size() == 2) add_entry(words[0], words[1], spectrum.masses);
  }
  return spectrum;
}

}  // namespace darkshower::detail
