#include "darkshower/results/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/analysis/separation.hpp"

namespace darkshower::detail {
namespace {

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

/// The area of two runs, and why it gives no verdict, or else null.
struct Measurement {
  std::optional<RocArea> roc;
  const char* doubt;

  Measurement(const Distribution& a, const Distribution& b) : roc(roc_area(a, b)), doubt(doubt_about(a.moments)) {
    if (doubt == nullptr) doubt = doubt_about(b.moments);
    if (doubt != nullptr || roc) return;
    const auto is_negative = [](const Bin& bin) { return bin.sumw < 0; };
    if (std::any_of(a.bins.begin(), a.bins.end(), is_negative) ||
        std::any_of(b.bins.begin(), b.bins.end(), is_negative)) {
      doubt = "the weights make part of a distribution negative";
    }
  }
};

Json separation(const Runs& first, const Runs& second) {
  const Distribution& a = *first.at("");
  const Distribution& b = *second.at("");
  const Measurement central(a, b);
  if (a.moments.events == 0 || b.moments.events == 0 || (!central.roc && central.doubt == nullptr)) return nullptr;
  const RocArea shown = central.roc.value_or(RocArea{NAN, NAN});
  const auto is_significant = [&](const RocArea& roc) {
    return (shown.area > 0.5 ? roc.area - 0.5 : 0.5 - roc.area) > significant_errors * roc.error + 1e-12;
  };
  Range alike{shown.area, shown.area};
  Range widest = alike;
  bool all_significant = true;
  const char* varied_doubt = nullptr;
  for (const auto& [first_name, first_run] : first) {
    for (const auto& [second_name, second_run] : second) {
      const auto [roc, doubt] = Measurement(*first_run, *second_run);
      if (doubt != nullptr) varied_doubt = doubt;
      all_significant = all_significant && (doubt != nullptr || (roc && is_significant(*roc)));
      if (roc) widest.add(roc->area);
      if (roc && are_varied_alike(first, first_name, second, second_name)) alike.add(roc->area);
    }
  }
  std::string verdict = all_significant ? "apart" : "within_band";
  if (!is_significant(shown)) verdict = "no_difference";
  std::string reason = central.doubt != nullptr ? central.doubt : "";
  if (reason.empty() && verdict == "apart" && varied_doubt != nullptr) {
    reason = std::string(varied_doubt) + " in a variation";
  }
  const bool varied = central.roc && first.size() + second.size() > 2;
  const auto ends = [&](const Range& range) { return varied ? Json{range.low, range.high} : Json(); };
  return {{"area", shown.area},
          {"error", shown.error},
          {"range", ends(alike)},
          {"widest_range", ends(widest)},
          {"verdict", reason.empty() ? verdict : "no_verdict"},
          {"reason", reason},
          {"effective_events", {effective_events(a.moments), effective_events(b.moments)}}};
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
  const auto strength = [](const Json& row) {
    return row["verdict"] == "no_verdict" ? -1 : std::abs(row["area"].get<double>() - 0.5);
  };
  std::stable_sort(rows.begin(), rows.end(), [&](const Json& a, const Json& b) { return strength(a) > strength(b); });
  return rows;
}

}  // namespace darkshower::detail
