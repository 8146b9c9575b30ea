#include "darkshower/analysis/evidence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace darkshower::detail {
namespace {

/// Equal weights must count in full, however their sums were rounded.
bool is_under(double effective, double count) {
  return effective < count * (1 - 1e-9);
}

const char* flaw_of(double sum, double sum_of_squares) {
  if (sum <= 0) return "the weights sum to zero or less";
  if (!std::isnormal(sum_of_squares)) return "the weights are too small or too large to square";
  // Weights of one sign give at least one effective event.
  return is_under(effective_events(sum, sum_of_squares), 1) ? "the weights cancel" : nullptr;
}

}  // namespace

double effective_events(double sum, double sum_of_squares) {
  return std::isnormal(sum_of_squares) ? sum / sum_of_squares * sum : 0;
}

double effective_events(const Moments& moments) {
  return effective_events(moments.sum_n, moments.sum_nn);
}

const char* doubt_about(const Moments& moments) {
  if (moments.events == 0) return "there are no entries";
  if (const char* flaw = flaw_of(moments.sum_n, moments.sum_nn)) return flaw;
  if (static_cast<double>(moments.events) < fewest_events) return "there are under 30 events";
  return is_under(effective_events(moments), fewest_events) ? "the weights leave under 30 effective events" : nullptr;
}

std::optional<std::string> weight_warning(const EventSums& sums) {
  if (sums.events == 0) return std::nullopt;
  if (const char* flaw = flaw_of(sums.sumw, sums.sumw2)) {
    return fmt::format("means, distributions and their errors cannot be trusted ({}): check the weights of the events",
                       flaw);
  }
  const double effective = effective_events(sums.sumw, sums.sumw2);
  if (!is_under(effective, std::min(fewest_events, static_cast<double>(sums.events) / 2))) return std::nullopt;
  return fmt::format(
      "the statistical errors may be far too small (the weights make {} events count as {:.1f}): use more events, or "
      "more even weights",
      sums.events, effective);
}

}  // namespace darkshower::detail
