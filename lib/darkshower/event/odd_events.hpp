#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace darkshower::detail {

/// What can be unusual about one event of a file. docs/events.md says what becomes of each.
enum class Oddity {
  no_dark_partons,
  undecayed,
  not_showered,
  changed_masses,
  too_light_for_quarks,
  too_light_for_mesons,
  across_resonances,
  missing_weights,
  extra_weights,
  no_nominal_weight,
  damaged_tags,
  endless_lifetime
};

/// In result.json, in the order of Oddity.
inline constexpr std::array oddity_names{
    "no_dark_partons",      "undecayed",         "not_showered",    "changed_masses", "too_light_for_quarks",
    "too_light_for_mesons", "across_resonances", "missing_weights", "extra_weights",  "no_nominal_weight",
    "damaged_tags",         "endless_lifetime"};

/// How many events have each oddity.
struct OddEvents {
  std::array<std::uint64_t, oddity_names.size()> counts = {};

  std::uint64_t& operator[](Oddity kind) { return counts[static_cast<std::size_t>(kind)]; }
  std::uint64_t operator[](Oddity kind) const { return counts[static_cast<std::size_t>(kind)]; }

  OddEvents& operator+=(const OddEvents& other) {
    for (std::size_t i = 0; i < counts.size(); ++i) counts[i] += other.counts[i];
    return *this;
  }
};

}  // namespace darkshower::detail
