#include "darkshower/event/collision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/errors.hpp"

namespace darkshower::detail {

CrossSectionSums& CrossSectionSums::operator+=(const CrossSectionSums& other) {
  events += other.events;
  y += other.y;
  t += other.t;
  yy += other.yy;
  yt += other.yt;
  tt += other.tt;
  stated_error = std::max(stated_error, other.stated_error);
  return *this;
}

double CrossSectionSums::error() const {
  const double ratio = value();
  if (events < 2 || t == 0) return std::abs(ratio);
  const auto count = static_cast<double>(events);
  const double residuals = std::max(0.0, yy - 2 * ratio * yt + ratio * ratio * tt);
  return std::hypot(std::sqrt(residuals * count / (count - 1)) / t, stated_error * ratio);
}

CollisionCounts& CollisionCounts::operator+=(const CollisionCounts& other) {
  hard_processes += other.hard_processes;
  vetoed += other.vetoed;
  failed += other.failed;
  visible_particles += other.visible_particles;
  cross_section += other.cross_section;
  for (const auto& [message, count] : other.errors) errors[message] += count;
  if (example.empty()) example = other.example;
  for (const auto& [message, count] : other.doubts) doubts[message] += count;
  return *this;
}

std::string CollisionCounts::commonest_errors() const {
  constexpr std::size_t most_shown = 3;
  std::vector<std::pair<std::string, std::uint64_t>> sorted(errors.begin(), errors.end());
  std::stable_sort(sorted.begin(), sorted.end(), [](auto& a, auto& b) { return a.second > b.second; });
  sorted.resize(std::min(sorted.size(), most_shown));
  std::string text;
  for (const auto& [message, count] : sorted)
    text += fmt::format("{}{} x {}", text.empty() ? "" : "; ", count, message);
  return example.empty() || errors.contains("Error in DarkShower: " + example) ? text
                                                                               : text + "; for example: " + example;
}

void CollisionCounts::check_progress() const {
  constexpr std::uint64_t tolerated = 20;
  if (failed < tolerated || 2 * failed <= hard_processes) return;
  throw InputError(
      "process.card",
      fmt::format("the events keep failing in Pythia, {} of {} hard processes ({}): mend the card or the theory",
                  failed, hard_processes, commonest_errors()));
}

}  // namespace darkshower::detail
