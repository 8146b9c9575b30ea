#include "darkshower/results/variations.hpp"

#include <algorithm>
#include <cmath>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/results/odd_event_counts.hpp"
#include "darkshower/results/warnings.hpp"

namespace darkshower::detail {
namespace {

/// Of one head, or of one variation.
void add_counts(Json& total, const Json& part) {
  add_odd_events(total, odd_events_in(part));
  for (const char* stage : {"shower", "hadrons"}) {
    if (!total.contains(stage)) continue;
    for (auto& count : total[stage].items()) {
      count.value() = count.value().get<std::uint64_t>() + part.at(stage).at(count.key()).get<std::uint64_t>();
    }
  }
}

void add_variations(Result& total, const Result& part) {
  if (!total.head.contains("variations")) return;
  for (auto& item : total.head["variations"].items()) {
    const std::string& name = item.key();
    const Json& other = part.head.at("variations").at(name);
    if (total.variations.contains(name) && part.variations.contains(name)) {
      total.variations[name] += part.variations.at(name);
      add_counts(item.value(), other);
    } else if (total.variations.erase(name) > 0 || other.at("status") == "impossible") {
      item.value() = other;
    }
  }
}

}  // namespace

Json band_of(const Result& result, std::size_t observable) {
  double low = result.tally.distributions.at(observable).moments.mean();
  double high = low;
  Json means = Json::object();
  for (const auto& item : result.head.at("variations").items()) {
    const auto tally = result.variations.find(item.key());
    if (tally == result.variations.end()) continue;
    const Moments& moments = tally->second.distributions.at(observable).moments;
    means[item.key()] = {{"mean", moments.mean()}, {"error", moments.error()}};
    // These pass over a run that has no entry.
    low = std::fmin(low, moments.mean());
    high = std::fmax(high, moments.mean());
  }
  return {{"variations", means}, {"band", {low, high}}};
}

Json dominant_variation(const Result& result, std::size_t observable) {
  const Moments& central = result.tally.distributions.at(observable).moments;
  Json dominant;
  double largest = 0;
  for (const auto& item : result.head.at("variations").items()) {
    const auto tally = result.variations.find(item.key());
    if (tally == result.variations.end()) continue;
    const Moments& varied = tally->second.distributions.at(observable).moments;
    if (doubt_about(central) != nullptr || doubt_about(varied) != nullptr) continue;
    const double shift = std::abs(varied.mean() - central.mean());
    // A mean that is the same in every event moves only by rounding, which has no error to match.
    const double noise = std::max(std::hypot(varied.error(), central.error()), 1e-12 * std::abs(central.mean()));
    if (shift > largest && shift > significant_errors * noise) {
      dominant = item.key();
      largest = shift;
    }
  }
  return dominant;
}

void add_events(Result& total, const Result& part) {
  total.head["warnings"] = given_warnings(total);
  add_warnings(total.head, given_warnings(part));
  total.tally += part.tally;
  add_counts(total.head, part.head);
  add_variations(total, part);
}

}  // namespace darkshower::detail
