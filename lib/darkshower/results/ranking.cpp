#include "darkshower/results/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/analysis/separation.hpp"
#include "darkshower/results/difference.hpp"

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

void widen(std::array<double, 2>& range, double value) {
  range = {std::min(range[0], value), std::max(range[1], value)};
}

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

std::optional<Separation> separation(const Runs& first, const Runs& second) {
  const Distribution& a = *first.at("");
  const Distribution& b = *second.at("");
  const Measurement central(a, b);
  if (a.moments.events == 0 || b.moments.events == 0 || (!central.roc && central.doubt == nullptr)) return std::nullopt;
  const RocArea shown = central.roc.value_or(RocArea{NAN, NAN});
  const auto is_significant = [&](const RocArea& roc) {
    return (shown.area > 0.5 ? roc.area - 0.5 : 0.5 - roc.area) > significant_errors * roc.error + 1e-12;
  };
  std::array alike{shown.area, shown.area};
  std::array widest = alike;
  bool all_significant = true;
  const char* varied_doubt = nullptr;
  for (const auto& [first_name, first_run] : first) {
    for (const auto& [second_name, second_run] : second) {
      const auto [roc, doubt] = Measurement(*first_run, *second_run);
      if (doubt != nullptr) varied_doubt = doubt;
      all_significant = all_significant && (doubt != nullptr || (roc && is_significant(*roc)));
      if (roc) widen(widest, roc->area);
      if (roc && are_varied_alike(first, first_name, second, second_name)) widen(alike, roc->area);
    }
  }
  Verdict verdict = all_significant ? Verdict::apart : Verdict::within_band;
  if (!is_significant(shown)) verdict = Verdict::no_difference;
  std::string reason = central.doubt != nullptr ? central.doubt : "";
  if (reason.empty() && verdict == Verdict::apart && varied_doubt != nullptr) {
    reason = std::string(varied_doubt) + " in a variation";
  }
  const bool varied = central.roc && first.size() + second.size() > 2;
  return Separation{a.name(),
                    shown.area,
                    shown.error,
                    varied ? std::optional(alike) : std::nullopt,
                    varied ? std::optional(widest) : std::nullopt,
                    reason.empty() ? verdict : Verdict::no_verdict,
                    reason,
                    {effective_events(a.moments), effective_events(b.moments)}};
}

}  // namespace

std::vector<Separation> ranked_separations(const Result& reference, const Result& other,
                                           const ListedObservables& observables) {
  std::vector<Separation> rows;
  for (const auto& [name, observable] : observables) {
    // The efficiency has a verdict of its own, on its ratio.
    if ((observable.kind() != "event" && observable.kind() != "jet") || name == efficiency_name) continue;
    const Runs first = runs_of(reference, name);
    const Runs second = runs_of(other, name);
    if (first.empty() || second.empty()) continue;
    std::optional<Separation> row = separation(first, second);
    if (!row) continue;
    row->events = difference_between(means_of(reference, name), means_of(other, name)).events;
    rows.push_back(std::move(*row));
  }
  const auto strength = [](const Separation& row) {
    return row.verdict == Verdict::no_verdict ? -1 : std::abs(row.area - 0.5);
  };
  std::stable_sort(rows.begin(), rows.end(), [&](auto& a, auto& b) { return strength(a) > strength(b); });
  return rows;
}

}  // namespace darkshower::detail
