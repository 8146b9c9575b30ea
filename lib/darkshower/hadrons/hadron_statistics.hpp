#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "darkshower/event/event.hpp"

namespace darkshower {

/// How the strings of some events broke. ColourString says what each count means.
struct HadronStatistics {
  std::uint64_t hadrons = 0;
  std::uint64_t strings = 0;
  std::uint64_t restarts = 0;
  std::uint64_t short_strings = 0;
  std::uint64_t light_strings = 0;
  std::uint64_t failed_strings = 0;
  std::uint64_t forced_strings = 0;
  std::uint64_t joins = 0;

  void add(const Event& event);
  HadronStatistics& operator+=(const HadronStatistics& other);
};

namespace detail {

/// With their names in result.json.
inline constexpr std::array<std::pair<const char*, std::uint64_t HadronStatistics::*>, 8> hadron_counts{
    {{"hadrons", &HadronStatistics::hadrons},
     {"strings", &HadronStatistics::strings},
     {"restarts", &HadronStatistics::restarts},
     {"short_strings", &HadronStatistics::short_strings},
     {"light_strings", &HadronStatistics::light_strings},
     {"failed_strings", &HadronStatistics::failed_strings},
     {"forced_strings", &HadronStatistics::forced_strings},
     {"joins", &HadronStatistics::joins}}};

}  // namespace detail
}  // namespace darkshower
