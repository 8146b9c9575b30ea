#include "darkshower/results/warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/analysis/observable.hpp"

namespace darkshower::detail {
namespace {

/// The central run, or a variation.
struct Counted {
  /// The head, or the variation's entry.
  const Json& counts;
  const Tally& tally;
  const Json& config;
  bool writes_tables;
};

bool lacks_jets(const Counted& run) {
  const Json& output = run.config.at("output");
  bool wanted = run.writes_tables && (output.value("jet_table", false) || output.value("particle_table", false));
  bool found = wanted && run.tally.sums.sumw_jets != 0;
  for (const Distribution& distribution : run.tally.distributions) {
    const Observable* observable = find_observable(distribution.name());
    const bool counts_jets = distribution.name() == "n_jets";
    if (observable == nullptr || !(counts_jets || observable->measures_jets())) continue;
    wanted = true;
    found = found || (counts_jets ? distribution.moments.sum_xx > 0 : distribution.moments.entries > 0);
  }
  return run.tally.sums.events > 0 && wanted && !found;
}

std::string missing_jets(const Counted& run) {
  if (!lacks_jets(run)) return "";
  const Json& jets = run.config.at("analysis").at("jets");
  std::vector<std::string> cuts;
  for (const char* cut : {"min_energy", "min_pt", "max_rapidity"}) {
    if (jets.contains(cut)) cuts.push_back(fmt::format("analysis.jets.{} is {}", cut, to_text(jets[cut])));
  }
  return fmt::format("no jet was measured in {} events ({}): loosen the cuts", run.tally.sums.events,
                     fmt::join(cuts, " and "));
}

std::uint64_t count_of(const Counted& run, const char* path) {
  return run.counts.value(Json::json_pointer(path), std::uint64_t{0});
}

std::string failed_strings(const Counted& run) {
  const std::uint64_t failed = count_of(run, "/hadrons/failed_strings");
  const std::uint64_t strings = count_of(run, "/hadrons/strings");
  if (100 * failed <= strings) return "";
  return fmt::format(
      "{} of {} strings could not be fragmented, and made two mesons each: raise hadrons.stop_mass, or lower "
      "hadrons.sigma",
      failed, strings);
}

std::string no_chosen_particle(const Counted& run) {
  const bool lacks = run.counts.contains("source") && count_of(run, "/shower/partons") == 0;
  return lacks ? "no final particle matches analysis.particles" : "";
}

std::string uneven_weights(const Counted& run) {
  return weight_warning(run.tally.sums).value_or("");
}

/// Each gives a warning, or "".
constexpr std::array checks{failed_strings, no_chosen_particle, missing_jets, uneven_weights};

}  // namespace

void add_warnings(Json& head, const std::vector<std::string>& warnings) {
  Json& listed = head["warnings"];
  if (listed.is_null()) listed = Json::array();
  for (const std::string& warning : warnings) {
    if (std::find(listed.begin(), listed.end(), warning) == listed.end()) listed.push_back(warning);
  }
}

std::vector<std::string> counted_warnings(const Result& result) {
  std::vector<std::string> warnings;
  const Json& config = result.head.at("config");
  for (const auto check : checks) {
    const std::string central = check({result.head, result.tally, config, true});
    if (!central.empty()) warnings.push_back(central);
    for (const auto& [name, tally] : result.variations) {
      const std::string varied = check({result.head.at("variations").at(name), tally, config, false});
      if (!varied.empty() && varied != central) warnings.push_back(of_variation(name, varied));
    }
  }
  return warnings;
}

std::vector<std::string> given_warnings(const Result& result) {
  auto warnings = result.head.value("warnings", std::vector<std::string>());
  for (const std::string& counted : counted_warnings(result)) std::erase(warnings, counted);
  return warnings;
}

std::string of_variation(const std::string& name, const std::string& warning) {
  return fmt::format("the variation {}: {}", name, warning);
}

}  // namespace darkshower::detail
