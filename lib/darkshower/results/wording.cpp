#include "darkshower/results/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "darkshower/analysis/evidence.hpp"

namespace darkshower::detail {

std::string listed(std::vector<std::string> names, std::size_t most) {
  if (names.size() - 1 > most) {
    names[most] = fmt::format("{} more", names.size() - most);
    names.resize(most + 1);
  }
  const std::string last = names.back();
  names.pop_back();
  return names.empty() ? last : fmt::format("{} and {}", fmt::join(names, ", "), last);
}

std::string chance_text(std::size_t judged, std::size_t apart, const char* what) {
  const double expected = static_cast<double>(judged) * std::erfc(significant_errors / std::sqrt(2.0));
  if (apart == 0 || expected < 0.5) return "";
  return fmt::format(" Of {} {}, {} say apart; three errors are passed by chance in about {:.0f}.", judged, what, apart,
                     expected);
}

}  // namespace darkshower::detail
