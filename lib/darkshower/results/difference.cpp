#include "darkshower/results/difference.hpp"

#include <algorithm>
#include <cmath>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/coupling/coupling.hpp"

namespace darkshower::detail {
namespace {

constexpr double discovery_errors = 5;

/// 1 or -1 if `b` is significantly over or under `a`, or else 0.
int order_of(const Estimate& a, const Estimate& b) {
  // A value that is the same in every event differs only by rounding, which has no error to match.
  const double noise = significant_errors * std::hypot(a.error, b.error) + 1e-12 * std::abs(a.value);
  if (!(std::abs(b.value - a.value) > noise)) return 0;
  return b.value > a.value ? 1 : -1;
}

/// With the larger spread, so that it holds whichever theory is true.
double events_to_tell(const Estimate& a, const Estimate& b) {
  const double events = std::pow(discovery_errors * std::fmax(a.spread, b.spread) / (b.value - a.value), 2);
  return std::ceil(std::max(events, fewest_events));
}

/// What all pairs of variations show.
struct Pairs {
  double most_events = 0;
  bool all_significant = true;
  /// By the sign of the difference: whether any has it, and whether any has it significantly.
  std::array<bool, 2> seen{};
  std::array<bool, 2> shown{};
  const char* doubt = nullptr;

  void add(const Estimate& a, const Estimate& b) {
    if (a.doubt != nullptr || b.doubt != nullptr) {
      doubt = a.doubt != nullptr ? a.doubt : b.doubt;
      return;
    }
    const bool is_significant = order_of(a, b) != 0;
    const std::size_t sign = b.value > a.value ? 1 : 0;
    seen[sign] = true;
    shown[sign] = shown[sign] || is_significant;
    all_significant = all_significant && is_significant;
    most_events = std::max(most_events, events_to_tell(a, b));
  }
};

}  // namespace

Difference difference_between(const Estimates& reference, const Estimates& other) {
  const Estimate& first = reference.at("");
  const Estimate& second = other.at("");
  if (const char* doubt = first.doubt != nullptr ? first.doubt : second.doubt) return {.reason = doubt};
  Pairs pairs;
  for (const auto& a : reference) {
    for (const auto& b : other) pairs.add(a.second, b.second);
  }
  const bool differ = order_of(first, second) != 0;
  const bool overlap = pairs.seen[0] && pairs.seen[1];
  Difference found{differ ? Verdict::within_band : Verdict::no_difference};
  if (differ) found.events.without_band = events_to_tell(first, second);
  // Noise alone makes the bands of short runs overlap.
  if (overlap && (differ || (pairs.shown[0] && pairs.shown[1]))) found.events.with_band = infinity;
  if (overlap || !pairs.all_significant) return found;
  if (pairs.doubt != nullptr) return {.reason = std::string(pairs.doubt) + " in a variation"};
  return {Verdict::apart, "", {pairs.most_events, found.events.without_band}};
}

}  // namespace darkshower::detail
