#include "darkshower/results/sample_conclusion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "darkshower/base/text.hpp"
#include "darkshower/coupling/coupling.hpp"
#include "darkshower/results/wording.hpp"

namespace darkshower::detail {
namespace {

bool is_judged(const Slope& row) {
  return row.reference && row.same_as.empty() && row.difference.verdict != Verdict::no_verdict;
}

/// One observable against one axis, over all comparisons.
struct SlopeKind {
  const Slope* first = nullptr;
  std::size_t judged = 0;
  std::size_t apart = 0;
  double fewest_events = infinity;
};

/// Those that need the fewest events come first.
std::vector<SlopeKind> kinds_of(const std::vector<Slope>& slopes) {
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  std::vector<SlopeKind> kinds;
  for (const Slope& row : slopes) {
    if (!is_judged(row)) continue;
    const auto [place, is_new] = places.try_emplace({row.axis, row.observable}, kinds.size());
    SlopeKind& kind = is_new ? kinds.emplace_back(SlopeKind{&row}) : kinds[place->second];
    ++kind.judged;
    kind.apart += row.difference.verdict == Verdict::apart ? 1 : 0;
    kind.fewest_events = std::fmin(kind.fewest_events, row.difference.events.with_band);
  }
  std::ranges::stable_sort(kinds, {}, &SlopeKind::fewest_events);
  return kinds;
}

/// Such as "c_parameter and jet_mass against process.energy; e2c against angle".
template <class Chosen>
std::string named_by_axis(const std::vector<SlopeKind>& kinds, const Chosen& is_chosen) {
  std::vector<std::string> parts;
  for (const bool safe : {true, false}) {
    nlohmann::ordered_map<std::string, std::vector<std::string>> names;
    for (const SlopeKind& kind : kinds) {
      if (is_chosen(kind) && kind.first->infrared_safe == safe)
        names[kind.first->axis].push_back(kind.first->observable);
    }
    for (const auto& [axis, some] : names) {
      parts.push_back(fmt::format("{} against {}{}", listed(some, most_named), text::printable(axis),
                                  safe ? "" : " (not infrared safe)"));
    }
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

/// The best way to tell one point from its reference.
struct Way {
  double events = infinity;
  std::string text = {};
};

std::string rounded_count(double events) {
  const double step = std::pow(10, std::floor(std::log10(events)) - 1);
  std::string digits = fmt::format("{:.0f}", std::round(events / step) * step);
  for (auto comma = static_cast<int>(digits.size()) - 3; comma > 0; comma -= 3) digits.insert(comma, 1, ',');
  return digits;
}

std::map<std::size_t, Way> best_ways(const ComparisonRecord& comparison, bool safe) {
  std::map<std::size_t, Way> best;
  const auto offer = [&](std::size_t point, double events, const std::string& how) {
    if (Way& way = best[point]; events < way.events)
      way = {events, fmt::format("{} events{}", rounded_count(events), how)};
  };
  for (const Separation& row : comparison.separations) {
    const ChosenObservable& observable = comparison.observables.at(row.observable);
    if (observable.infrared_safe != safe || !observable.same_as.empty() || row.verdict == Verdict::no_verdict) continue;
    offer(row.point, row.events.with_band, ", with the mean of " + row.observable);
  }
  for (const Slope& row : comparison.slopes) {
    if (row.infrared_safe != safe || !is_judged(row)) continue;
    for (const std::size_t point : row.points) {
      offer(point, row.difference.events.with_band,
            fmt::format("{}, with the slope of {} against {}", row.is_within_run() ? "" : " at each end",
                        row.observable, text::printable(row.axis)));
    }
  }
  return best;
}

}  // namespace

std::string slope_conclusion(const ComparisonRecord& comparison, const std::string& who) {
  const std::vector<SlopeKind> kinds = kinds_of(comparison.slopes);
  if (kinds.empty()) return "";
  const bool has_bands = std::ranges::any_of(comparison.points, [](auto& point) { return !point.bands.empty(); });
  const std::string task = fmt::format("{} by more than {}", who, has_bands ? "the band" : "three statistical errors");
  const std::string always = named_by_axis(kinds, [](auto& kind) { return kind.apart == kind.judged; });
  const std::string sometimes =
      named_by_axis(kinds, [](auto& kind) { return kind.apart > 0 && kind.apart < kind.judged; });
  if (always.empty() && sometimes.empty()) return fmt::format("No slope tells {}.", task);
  std::string text = always.empty() ? fmt::format("These slopes tell {} in some comparisons: {}.", task, sometimes)
                                    : fmt::format("These slopes tell {}: {}.", task, always);
  if (!always.empty() && !sometimes.empty()) text += fmt::format(" These do so in some comparisons: {}.", sometimes);
  SlopeKind all;
  for (const SlopeKind& kind : kinds) all = {nullptr, all.judged + kind.judged, all.apart + kind.apart};
  return text + chance_text(all.judged, all.apart, "verdicts on slopes");
}

std::string events_conclusion(const ComparisonRecord& comparison, const std::string& who) {
  std::map<std::size_t, Way> best = best_ways(comparison, true);
  const bool safe = !best.empty();
  if (!safe) best = best_ways(comparison, false);
  std::vector<std::pair<std::size_t, Way>> ways(best.begin(), best.end());
  const auto lacking = std::erase_if(ways, [](const auto& way) { return std::isinf(way.second.events); });
  const char* what = safe ? "infrared-safe mean or slope" : "mean or slope";
  const bool has_bands =
      std::ranges::any_of(best, [&](auto& way) { return !comparison.points[way.first].bands.empty(); });
  if (ways.empty() && !has_bands) return "";
  if (ways.empty()) {
    return fmt::format(
        "Within the band, no {} is shown to tell {} at five standard deviations, with any number of events.", what,
        who);
  }
  const std::string task = fmt::format("{} {} at five standard deviations takes",
                                       has_bands ? "Telling" : "By statistics alone, telling", who);
  std::ranges::stable_sort(ways, {}, [](const auto& way) { return way.second.events; });
  const auto& [point, easiest] = ways.front();
  const Way& hardest = ways.back().second;
  if (lacking == 0 && hardest.events == easiest.events) {
    return fmt::format("{} {}.", task, easiest.text);
  }
  std::string text =
      fmt::format("{}, at best ({}), {}.", task, text::printable(comparison.points[point].label), easiest.text);
  if (hardest.events > easiest.events) text += fmt::format(" Others take up to {}.", rounded_count(hardest.events));
  if (lacking > 0)
    text += fmt::format(" For {} of {} points, no {} is shown to get there.", lacking, best.size(), what);
  return text;
}

}  // namespace darkshower::detail
