#include "darkshower/hadrons/hadron_statistics.hpp"

namespace darkshower {

void HadronStatistics::add(const Event& event) {
  using Outcome = ColourString::Outcome;
  for (const ColourString& string : event.strings) {
    ++strings;
    hadrons += string.hadron_count;
    restarts += string.restarts;
    short_strings += string.outcome == Outcome::short_string ? 1 : 0;
    light_strings += string.outcome == Outcome::light_string ? 1 : 0;
    failed_strings += string.outcome == Outcome::failed ? 1 : 0;
    forced_strings += string.forced ? 1 : 0;
    joins += string.joins;
  }
}

HadronStatistics& HadronStatistics::operator+=(const HadronStatistics& other) {
  for (const auto& [name, count] : detail::hadron_counts) this->*count += other.*count;
  return *this;
}

}  // namespace darkshower
