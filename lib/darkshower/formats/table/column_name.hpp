#pragma once

#include <optional>
#include <string_view>

namespace darkshower::detail {

/// What the name of a coupling table's column says of its numbers.
struct Column {
  enum class Holds { scale, alpha, unused };

  Holds holds = Holds::unused;
  /// The column holds its quantity to this power: 1, 2 for a scale, or -1 for alpha.
  int power = 1;
  /// Of a scale: GeV for one of its units, as a power of ten.
  std::optional<int> unit = {};
};

/// Empty unless every part of the name is understood.
std::optional<Column> column_named(std::string_view name);

/// The same for a unit alone, such as "[TeV]", "GeV^2" or "units: MeV".
std::optional<Column> unit_named(std::string_view name);

/// Whether free text names a unit other than GeV, and not as part of a quantity such as "10 TeV".
bool mentions_unit(std::string_view line);
/// Whether it names a power, a logarithm, pi or g, and so may say that a column is something else than mu or alpha.
bool mentions_formula(std::string_view line);

}  // namespace darkshower::detail
