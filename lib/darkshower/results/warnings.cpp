#include "darkshower/results/warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/formats/odd_event_log.hpp"
#include "darkshower/results/definitions.hpp"

namespace darkshower::detail {
namespace {

/// The central run, or a variation.
struct Counted {
  const RunRecord& record;
  const Tally& tally;
  const ResultHead& head;
  const ObservableSet& observables;
  bool writes_tables;
};

bool lacks_jets(const Counted& run) {
  const bool lists_jets =
      run.head.setting("output.jet_table") == true || run.head.setting("output.particle_table") == true;
  bool wanted = run.writes_tables && lists_jets;
  bool found = wanted && run.tally.sums.sumw_jets != 0;
  for (const Distribution& distribution : run.tally.distributions) {
    const ChosenObservable* observable = run.observables.find(distribution.name());
    if (observable == nullptr || !(observable->counts_jets || observable->measures_jets())) continue;
    wanted = true;
    found = found || (observable->counts_jets ? distribution.moments.sum_xx > 0 : distribution.moments.entries > 0);
  }
  return (run.tally.cut_flow.empty() ? run.tally.sums : run.tally.cut_flow.back()).events > 0 && wanted && !found;
}

std::string missing_jets(const Counted& run) {
  if (!lacks_jets(run)) return "";
  std::vector<std::string> cuts;
  for (const char* key : {"analysis.jets.min_energy", "analysis.jets.min_pt", "analysis.jets.max_rapidity"}) {
    if (const Json& cut = run.head.setting(key); !cut.is_null())
      cuts.push_back(fmt::format("{} is {}", key, to_text(cut)));
  }
  return fmt::format("no jet was measured in {} events ({}): loosen the cuts", run.tally.sums.events,
                     fmt::join(cuts, " and "));
}

std::string nothing_selected(const Counted& run) {
  auto step = run.tally.cut_flow.begin();
  for (const auto& cut : run.head.setting("analysis.select").items()) {
    if (run.tally.sums.events == 0 || step == run.tally.cut_flow.end() || (step++)->events > 0) continue;
    return fmt::format(
        "none of {} events passes analysis.select (the last fails its cut on {}), so only the efficiency is measured",
        run.tally.sums.events, cut.key());
  }
  return "";
}

std::string failed_strings(const Counted& run) {
  const HadronStatistics counts = run.record.hadrons.value_or(HadronStatistics{});
  if (100 * counts.failed_strings <= counts.strings) return "";
  return fmt::format(
      "{} of {} strings could not be fragmented, and made two mesons each: raise hadrons.stop_mass, or lower "
      "hadrons.sigma",
      counts.failed_strings, counts.strings);
}

std::string failed_collisions(const Counted& run) {
  const std::optional<CollisionCounts>& counts = run.record.collisions;
  if (!counts || counts->failed == 0) return "";
  return fmt::format("{} of {} hard processes failed in Pythia, and lower the cross section ({})", counts->failed,
                     counts->hard_processes, counts->commonest_errors());
}

/// Those of a file that darkshower reads itself are found, with examples, before the run.
std::string odd_collisions(const Counted& run) {
  if (!run.record.collisions || !run.record.shower) return "";
  std::vector<std::string> found;
  for (std::size_t i = 0; i < oddity_names.size(); ++i) {
    const auto kind = static_cast<Oddity>(i);
    const std::uint64_t count = run.record.shower->odd_events[kind];
    if (count == 0 || kind == Oddity::changed_masses) continue;
    found.push_back(fmt::format("{} of {} events {}", count, run.record.collisions->kept(), problem_of(kind)));
  }
  for (const auto& [doubt, count] : run.record.collisions->doubts)
    found.push_back(fmt::format("in {} events, {}", count, doubt));
  return fmt::format("{}", fmt::join(found, "; "));
}

std::string no_chosen_particle(const Counted& run) {
  const bool lacks = run.head.source && run.record.shower && run.record.shower->partons == 0;
  return lacks ? "no final particle matches analysis.particles" : "";
}

std::string uneven_weights(const Counted& run) {
  return weight_warning(run.tally.sums).value_or("");
}

/// Each gives a warning, or "".
constexpr std::array checks{failed_collisions, odd_collisions, failed_strings, no_chosen_particle,
                            nothing_selected,  missing_jets,   uneven_weights};

std::vector<std::string> counted_warnings(const Result& result, const ResultHead& head) {
  std::vector<std::string> warnings;
  const ObservableSet observables = observables_of(result);
  for (const auto check : checks) {
    const std::string central = check({head, result.tally, head, observables, true});
    if (!central.empty()) warnings.push_back(central);
    for (const auto& [name, tally] : result.variations) {
      const VariationRecord* record = head.variation(name);
      const std::string varied =
          record != nullptr ? check({*record, tally, head, observables, head.varies_files()}) : "";
      if (!varied.empty() && varied != central) warnings.push_back(of_variation(name, varied));
    }
  }
  return warnings;
}

}  // namespace

void add_warnings(Result& result, const std::vector<std::string>& warnings) {
  if (warnings.empty()) return;
  ResultHead head = result.head;
  head.add_warnings(warnings);
  result.head = head;
}

std::vector<std::string> add_counted_warnings(Result& result) {
  std::vector<std::string> counted = counted_warnings(result, result.head);
  add_warnings(result, counted);
  return counted;
}

std::vector<std::string> given_warnings(const Result& result, const ResultHead& head) {
  std::vector<std::string> warnings = head.warnings;
  for (const std::string& counted : counted_warnings(result, head)) std::erase(warnings, counted);
  return warnings;
}

std::string of_variation(const std::string& name, const std::string& warning) {
  return fmt::format("the variation {}: {}", name, warning);
}

}  // namespace darkshower::detail
