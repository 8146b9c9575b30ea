#include "darkshower/results/ranking.hpp"

#include <algorithm>

#include "darkshower/analysis/separation.hpp"

namespace darkshower::detail {
namespace {

/// With fewer, DeLong's error can vanish by chance.
constexpr std::uint64_t fewest_events = 30;

/// One observable in each run of a result, by variation. The central run is "".
using Runs = std::map<std::string, const Distribution*>;

Runs runs_of(const Result& result, const std::string& observable) {
  Runs runs;
  for (std::size_t i = 0; i < result.tally.distributions.size(); ++i) {
    if (result.tally.distributions[i].name() != observable) continue;
    runs[""] = &result.tally.distributions[i];
    for (const auto& [name, tally] : result.variations) runs[name] = &tally.distributions[i];
  }
  return runs;
}

struct Range {
  double low;
  double high;

  void add(double value) { *this = {std::min(low, value), std::max(high, value)}; }
};

/// A variation that one result lacks meets the other's central run.
bool are_varied_alike(const Runs& first, const std::string& a, const Runs& second, const std::string& b) {
  return a == b || (a.empty() && !first.contains(b)) || (b.empty() && !second.contains(a));
}

Json separation(const Runs& first, const Runs& second) {
  const Distribution& a = *first.at("");
  const Distribution& b = *second.at("");
  const std::optional<RocArea> central = roc_area(a, b);
  if (!central) return nullptr;
  const auto is_significant = [&](const RocArea& roc) {
    return (central->area > 0.5 ? roc.area - 0.5 : 0.5 - roc.area) > significant_errors * roc.error + 1e-12;
  };
  Range alike{central->area, central->area};
  Range widest = alike;
  bool all_significant = true;
  for (const auto& [first_name, first_run] : first) {
    for (const auto& [second_name, second_run] : second) {
      const std::optional<RocArea> roc = roc_area(*first_run, *second_run);
      all_significant = all_significant && roc && is_significant(*roc);
      if (roc) widest.add(roc->area);
      if (roc && are_varied_alike(first, first_name, second, second_name)) alike.add(roc->area);
    }
  }
  const char* verdict = all_significant ? "apart" : "within_band";
  if (!is_significant(*central) || std::min(a.moments.events, b.moments.events) < fewest_events) {
    verdict = "no_difference";
  }
  const bool varied = first.size() + second.size() > 2;
  const auto ends = [&](const Range& range) { return varied ? Json{range.low, range.high} : Json(); };
  return {{"area", central->area},
          {"error", central->error},
          {"range", ends(alike)},
          {"widest_range", ends(widest)},
          {"verdict", verdict}};
}

}  // namespace

Json ranked_separations(const Result& reference, const Result& other, const Json& catalogue) {
  std::vector<Json> rows;
  for (const auto& [name, observable] : catalogue.items()) {
    if (observable["kind"] != "event" && observable["kind"] != "jet") continue;
    const Runs first = runs_of(reference, name);
    const Runs second = runs_of(other, name);
    Json row = first.empty() || second.empty() ? Json() : separation(first, second);
    if (row.is_null()) continue;
    row["observable"] = name;
    rows.push_back(std::move(row));
  }
  const auto strength = [](const Json& row) { return std::abs(row["area"].get<double>() - 0.5); };
  std::stable_sort(rows.begin(), rows.end(), [&](const Json& a, const Json& b) { return strength(a) > strength(b); });
  return rows;
}

}  // namespace darkshower::detail
