#include "darkshower/results/efficiency.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "darkshower/analysis/evidence.hpp"

namespace darkshower::detail {
namespace {

/// A variation that the result lacks is its central run.
Mean efficiency_in(const Result& result, const std::string& variation) {
  const auto found = result.variations.find(variation);
  const Tally& tally = found != result.variations.end() ? found->second : result.tally;
  const Moments share = share_of(tally.cut_flow.back(), tally.sums);
  return {share.mean(), share.error()};
}

Mean ratio_of(const Mean& top, const Mean& bottom) {
  const double ratio = top.value / bottom.value;
  return {ratio, std::hypot(top.error, ratio * bottom.error) / bottom.value};
}

/// By the difference, whose error stays normal where that of a ratio of small counts does not.
int side_of(const Mean& top, const Mean& bottom) {
  const double excess = top.value - bottom.value;
  if (!(std::abs(excess) > significant_errors * std::hypot(top.error, bottom.error))) return 0;
  return excess > 0 ? 1 : -1;
}

bool has_enough_events(const Result& result) {
  return doubt_about(share_of(result.tally.cut_flow.back(), result.tally.sums)) == nullptr;
}

}  // namespace

std::optional<Efficiency> efficiency_of(const Result& result, const ResultHead& head) {
  const Tally& tally = result.tally;
  if (tally.cut_flow.empty()) return std::nullopt;
  Efficiency efficiency{.cross_section = head.cross_section};
  for (const auto& [name, ends] : head.setting("analysis.select").items()) {
    const EventSums& passed = tally.cut_flow.at(efficiency.cut_flow.size());
    const Moments share = share_of(passed, tally.sums);
    efficiency.cut_flow.push_back(
        {name, ends.value("min", Json()), ends.value("max", Json()), passed.events, {share.mean(), share.error()}});
  }
  return efficiency;
}

std::optional<EfficiencyRatio> efficiency_ratio(const Result& result, const Result& reference) {
  if (result.tally.cut_flow.empty() || reference.tally.cut_flow.empty()) return std::nullopt;
  const Mean top = efficiency_in(result, "");
  const Mean bottom = efficiency_in(reference, "");
  if (!(bottom.value > 0)) return std::nullopt;
  EfficiencyRatio found{ratio_of(top, bottom)};
  const int side = side_of(top, bottom);
  bool all_agree = true;
  std::set<std::string> names;
  for (const Result* each : {&result, &reference}) {
    for (const auto& [name, tally] : each->variations) names.insert(name);
  }
  for (const std::string& name : names) {
    const Mean varied = efficiency_in(result, name);
    const Mean varied_reference = efficiency_in(reference, name);
    all_agree = all_agree && side_of(varied, varied_reference) == side;
    if (!(varied_reference.value > 0)) continue;
    const Mean ratio = found.band.variations[name] = ratio_of(varied, varied_reference);
    found.band.low = std::fmin(found.band.low, std::min(ratio.value, found.ratio.value));
    found.band.high = std::fmax(found.band.high, std::max(ratio.value, found.ratio.value));
  }
  if (has_enough_events(result) && has_enough_events(reference)) {
    found.verdict = side == 0 ? Verdict::no_difference : all_agree ? Verdict::apart : Verdict::within_band;
  }
  return found;
}

std::string efficiency_conclusion(const ComparisonRecord& comparison) {
  std::vector<double> ratios;
  std::size_t lower = 0;
  std::size_t higher = 0;
  bool has_bands = true;
  for (const ComparedPoint& point : comparison.points) {
    if (!point.efficiency || !point.efficiency->over_reference) continue;
    const EfficiencyRatio& found = *point.efficiency->over_reference;
    ratios.push_back(found.ratio.value);
    has_bands = has_bands && !found.band.variations.empty();
    if (found.verdict == Verdict::apart) ++(found.ratio.value < 1 ? lower : higher);
  }
  if (ratios.empty()) return "";
  const auto [least, most] = std::minmax_element(ratios.begin(), ratios.end());
  const char* margin = has_bands ? "three statistical errors in every variation" : "three statistical errors";
  const std::string range =
      ratios.size() == 1 ? fmt::format("{:.2f}", *least) : fmt::format("{:.2f} to {:.2f}", *least, *most);
  if (ratios.size() == 1 || lower + higher == 0) {
    return fmt::format("The efficiency is {} times that of the reference, and {} from it by {}.", range,
                       lower + higher > 0 ? "differs" : "does not differ", margin);
  }
  return fmt::format(
      "The efficiency is {} times that of the reference. By {}, it is lower at {} and higher at {} of {} points.",
      range, margin, lower, higher, ratios.size());
}

}  // namespace darkshower::detail
