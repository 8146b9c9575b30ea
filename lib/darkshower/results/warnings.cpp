#include "darkshower/results/warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/analysis/observable.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* opening = "no jet was measured";

bool lacks_jets(const Tally& tally, std::optional<bool> table_has_rows) {
  bool wanted = table_has_rows.has_value();
  bool found = table_has_rows.value_or(false);
  for (const Distribution& distribution : tally.distributions) {
    const Observable* observable = find_observable(distribution.name());
    const bool counts_jets = distribution.name() == "n_jets";
    if (observable == nullptr || !(counts_jets || observable->measures_jets())) continue;
    wanted = true;
    found = found || (counts_jets ? distribution.moments.sum_xx > 0 : distribution.moments.entries > 0);
  }
  return tally.sums.events > 0 && wanted && !found;
}

}  // namespace

std::optional<std::string> note_missing_jets(Result& result, std::optional<bool> table_has_rows) {
  auto warnings = result.head.value("warnings", std::vector<std::string>());
  std::erase_if(warnings, [](const std::string& warning) { return warning.starts_with(opening); });
  std::optional<std::string> added;
  if (lacks_jets(result.tally, table_has_rows)) {
    const Json& jets = result.head.at("config").at("analysis").at("jets");
    std::vector<std::string> cuts;
    for (const char* cut : {"min_energy", "min_pt", "max_rapidity"}) {
      if (jets.contains(cut)) cuts.push_back(fmt::format("analysis.jets.{} is {}", cut, to_text(jets[cut])));
    }
    added = fmt::format("{} in {} events ({}): loosen the cuts", opening, result.tally.sums.events,
                        fmt::join(cuts, " and "));
    warnings.push_back(*added);
  }
  result.head["warnings"] = warnings;
  return added;
}

}  // namespace darkshower::detail
