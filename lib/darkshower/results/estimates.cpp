#include "darkshower/results/estimates.hpp"

#include <algorithm>
#include <cmath>

#include "darkshower/analysis/evidence.hpp"

namespace darkshower::detail {
namespace {

template <class EstimateIn>
Estimates in_each_run(const Result& result, const EstimateIn& estimate_in) {
  Estimates estimates{{"", estimate_in(result.tally)}};
  for (const auto& [name, tally] : result.variations) estimates[name] = estimate_in(tally);
  return estimates;
}

/// It takes the weights to be unrelated to the values.
double spread_of(double error, const EventSums& all) {
  return error * std::sqrt(effective_events(all.sumw, all.sumw2));
}

}  // namespace

Estimates means_of(const Result& result, const std::string& observable) {
  const std::vector<Distribution>& all = result.tally.distributions;
  const auto found = std::ranges::find(all, observable, &Distribution::name);
  if (found == all.end() || found->moments.events == 0) return {};
  return in_each_run(result, [&](const Tally& tally) {
    const Moments& moments = tally.distributions.at(found - all.begin()).moments;
    const double spread = moments.entries == moments.events
                              ? moments.standard_deviation() * std::sqrt(tally.sums.sumw / moments.sum_n)
                              : spread_of(moments.error(), tally.sums);
    return Estimate{moments.mean(), moments.error(), spread, doubt_about(moments)};
  });
}

Estimates slopes_within(const Result& result, std::size_t slope) {
  return in_each_run(result, [&](const Tally& tally) {
    const SlopeSums& sums = tally.slopes.at(slope);
    return Estimate{sums.slope(), sums.error(), spread_of(sums.error(), tally.sums), sums.doubt()};
  });
}

std::array<double, 2> envelope_of(const Estimates& estimates) {
  std::array<double, 2> ends{NAN, NAN};
  if (estimates.size() < 2) return ends;
  for (const auto& [name, estimate] : estimates) {
    ends = {std::fmin(ends[0], estimate.value), std::fmax(ends[1], estimate.value)};
  }
  return ends;
}

Json slope_band_json(const Estimates& slopes) {
  Json varied = Json::object();
  for (const auto& [name, slope] : slopes) {
    if (!name.empty()) varied[name] = {{"slope", slope.value}, {"error", slope.error}};
  }
  return {{"variations", varied}, {"band", envelope_of(slopes)}};
}

}  // namespace darkshower::detail
