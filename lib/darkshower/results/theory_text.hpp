#pragma once

#include <array>
#include <string>

#include "darkshower/base/json.hpp"

/// A theory as text for a terminal.
namespace darkshower::detail {

struct TheoryRow {
  const char* name;
  const char* key;
  const char* unit;
};

inline constexpr std::array theory_rows{TheoryRow{"regime", "regime", ""},
                                        TheoryRow{"Lambda", "lambda", " GeV"},
                                        TheoryRow{"alpha*", "alpha_star", ""},
                                        TheoryRow{"gamma", "gamma", ""},
                                        TheoryRow{"quark mass", "quark_mass", " GeV"},
                                        TheoryRow{"confinement scale", "confinement_scale", " GeV"},
                                        TheoryRow{"cutoff", "cutoff", " GeV"},
                                        TheoryRow{"alpha(hard scale)", "alpha_at_hard_scale", ""},
                                        TheoryRow{"largest alpha*Nc", "max_alpha_nc", ""}};

/// A value of a result, or "none".
std::string value_text(const Json& value, const char* unit = "");
std::string row_text(const std::string& name, const std::string& value);
/// From the `theory` object of a result.
std::string theory_text(const Json& stored);

}  // namespace darkshower::detail
