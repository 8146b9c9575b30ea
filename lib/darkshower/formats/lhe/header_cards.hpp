#pragma once

#include <map>
#include <string>
#include <string_view>

/// What the run card and the SLHA spectrum in the header of a Les Houches file say. Each takes LheFile::opening.
namespace darkshower::detail {

/// From a line of MadGraph's like "1 = ickkw ! 0 no matching, 1 MLM", or 0.
double run_card_value(std::string_view opening, std::string_view key);

/// By the particle's code.
struct Spectrum {
  /// Both in GeV.
  std::map<int, double> masses;
  std::map<int, double> widths;
  /// 2 J + 1, from the QNUMBERS blocks.
  std::map<int, int> spin_states;
};

Spectrum header_spectrum(std::string_view opening);

}  // namespace darkshower::detail
