#include "darkshower/results/definitions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/base/text.hpp"
#include "darkshower/settings/analysis_section.hpp"

namespace darkshower::detail {
namespace {

using Definitions = nlohmann::ordered_map<std::string, Json>;

constexpr const char* lund_key = "the Lund variables";

/// Release 1.0.0 gave e+e- jets the small-angle Lund variables, kt = E theta and ln(R/theta).
bool has_small_angle_lund(const ResultHead& head) {
  return head.version == "1.0.0";
}

void add_settings(const std::string& key, const Json& value, Definitions& found) {
  if (key == "analysis.observables" || key == "analysis.binning" || key == "analysis.select") return;
  if (!value.is_object()) {
    if (!key.ends_with(".label")) found[key] = value;
    return;
  }
  for (const auto& [name, inner] : value.items()) add_settings(fmt::format("{}.{}", key, name), inner, found);
}

/// By key, all that decides what the observables of a result mean.
Definitions definitions_of(const Tally& tally, const ResultHead& head) {
  Definitions found;
  if (!head.setting("analysis").is_object() || tally.distributions.empty()) return found;
  add_settings("analysis", head.setting("analysis"), found);
  // As a whole, so that a cut which one result lacks shows too.
  found["analysis.select"] =
      head.setting("analysis.select").is_null() ? Json("unset") : head.setting("analysis.select");
  // A run analyses its dark particles, and `analyse` stores what it chose.
  if (head.setting("analysis.particles") == "auto") found["analysis.particles"] = "dark";
  if (!head.setting("analysis.jets.ycut").is_null()) found["analysis.jets.count"] = "unset";
  const bool has_ee_jets = !is_hadron_collider(analysis_config_in(head.config).jets.algorithm);
  for (const Distribution& distribution : tally.distributions) {
    const std::string bins = "analysis.binning." + distribution.name();
    found[bins] = head.setting(bins).is_null() ? Json("the default") : head.setting(bins);
    if (has_ee_jets && is_among(distribution.name(), "lund_plane lund_multiplicity")) {
      found[lund_key] = has_small_angle_lund(head);
    }
  }
  return found;
}

}  // namespace

std::vector<std::string> DefinitionCheck::add(const std::string& label, const Tally& tally, const ResultHead& head) {
  std::vector<std::string> warnings;
  std::map<std::string, std::vector<std::string>> differences_from;
  for (const auto& [key, value] : definitions_of(tally, head)) {
    FirstSeen& first = seen_.try_emplace(key, FirstSeen{label, value}).first->second;
    if (first.reported || first.value == value) continue;
    first.reported = true;
    if (key != lund_key) {
      differences_from[first.label].push_back(
          fmt::format("{} is {} and {}", key, plain_text(first.value), plain_text(value)));
      continue;
    }
    warnings.push_back(fmt::format(
        "{} was stored by release 1.0.0, whose Lund variables for e+e- jets are E theta and ln(R/theta), so its "
        "lund_plane and lund_multiplicity cannot be compared with those of {}: run or analyse it again",
        text::quoted(value == true ? label : first.label), text::quoted(value == true ? first.label : label)));
  }
  for (const auto& [other, differences] : differences_from) {
    warnings.push_back(
        text::printable(fmt::format("{} and {} are measured differently, which alone can part them: {}",
                                    text::quoted(other), text::quoted(label), fmt::join(differences, "; "))));
  }
  return warnings;
}

ObservableSet observables_of(const Result& result) {
  return result.observables.empty() ? observables_of(result.tally, result.head) : result.observables;
}

ObservableSet observables_of(const Tally& tally, const ResultHead& head) {
  AnalysisConfig config = analysis_config_in(head.config);
  config.observables.clear();
  for (const Distribution& distribution : tally.distributions) {
    if (find_observable(distribution.name()) != nullptr) config.observables.push_back(distribution.name());
  }
  ObservableSet observables(config);
  for (ChosenObservable& observable : observables) {
    if (observable.y_binning && has_small_angle_lund(head)) observable.label = find_observable(observable.name)->label;
  }
  return observables;
}

}  // namespace darkshower::detail
