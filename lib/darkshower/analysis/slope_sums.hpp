#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace darkshower::detail {

/// A range of angle, or of kt in GeV, whose two halves in the logarithm give a slope.
struct SlopeRange {
  /// "angle" or "kt".
  std::string axis;
  std::array<double, 2> ends;

  /// The start, the middle and the end, as the histogram has them: in the angle, or in ln kt.
  [[nodiscard]] std::array<double, 3> cuts() const;
  bool operator==(const SlopeRange&) const = default;
};

/// What gives the slope of a spectrum, or of the ratio of two, with its error. The slope is the logarithm of the upper
/// half's content over the lower half's, divided by their distance in the logarithm. For a power law that is the power.
struct SlopeSums {
  /// Such as "e2c", or "e3c/e2c".
  std::string name;
  SlopeRange range;
  /// Those with an entry in the range.
  std::uint64_t events = 0;
  /// Of the lower and the upper half. For a ratio, those of the denominator follow.
  std::vector<double> sums = {};
  /// Of the product of what one event adds to each two of those, row by row.
  std::vector<double> products = {};

  /// For the halves of one spectrum, or of two.
  static SlopeSums empty(std::string name, SlopeRange range, std::size_t spectra);

  void add_event(const std::array<double, 4>& halves);
  /// Throws InputError unless both are of the same slope.
  SlopeSums& operator+=(const SlopeSums& other);
  void clear();

  /// NaN unless each half has a positive content.
  [[nodiscard]] double slope() const;
  [[nodiscard]] double error() const;
  /// As doubt_about.
  [[nodiscard]] const char* doubt() const;
};

}  // namespace darkshower::detail
