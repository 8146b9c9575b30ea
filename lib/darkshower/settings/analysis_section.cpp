#include "darkshower/settings/analysis_section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/settings/value_types.hpp"

namespace darkshower {
namespace {

/// In the order of JetAlgorithm.
constexpr std::array algorithm_names{"ee_kt", "ee_antikt", "ee_cambridge", "ee_genkt", "antikt", "kt", "cambridge"};

JetAlgorithm algorithm_named(const std::string& name) {
  const auto* found = std::find(algorithm_names.begin(), algorithm_names.end(), name);
  if (found == algorithm_names.end()) throw InputError("analysis.jets.algorithm", "names an unknown jet algorithm");
  return static_cast<JetAlgorithm>(found - algorithm_names.begin());
}

void check_frame_of_jets(const AnalysisConfig& analysis) {
  if (is_hadron_collider(analysis.jets.algorithm)) return;
  std::vector<std::string> names = analysis.observables;
  for (const SelectionCut& cut : analysis.selection) names.push_back(cut.observable);
  for (const Observable& observable : detail::observables_without_measures()) {
    if (!observable.needs_laboratory_jets() || std::ranges::count(names, observable.name) == 0) continue;
    throw InputError("analysis.jets.algorithm",
                     fmt::format("finds its jets in the particles' rest frame, but {} needs them in the laboratory: "
                                 "use antikt, kt or cambridge, or name other observables",
                                 observable.name));
  }
}

}  // namespace

AnalysisConfig detail::analysis_config_in(const Json& config) {
  const auto take = [&]<class Field>(const char* key, Field& field) {
    if (const Json& value = setting_in(config, key); !value.is_null()) field = value.get<Field>();
  };
  AnalysisConfig analysis;
  JetConfig& jets = analysis.jets;
  if (const Json& name = setting_in(config, "analysis.jets.algorithm"); !name.is_null()) {
    jets.algorithm = algorithm_named(name);
  }
  if (const Json& count = setting_in(config, "analysis.jets.count"); !count.is_null()) jets.count = count.get<int>();
  take("analysis.jets.radius", jets.radius);
  take("analysis.jets.power", jets.power);
  take("analysis.jets.ycut", jets.ycut);
  take(is_hadron_collider(jets.algorithm) ? "analysis.jets.min_pt" : "analysis.jets.min_energy", jets.min_hardness);
  take("analysis.jets.max_rapidity", jets.max_rapidity);
  take("analysis.jets.leading", jets.leading);
  take("analysis.observables", analysis.observables);
  take("analysis.soft_drop.z_cut", analysis.soft_drop_z_cut);
  take("analysis.soft_drop.beta", analysis.soft_drop_beta);
  take("analysis.correlator_beta", analysis.correlator_beta);
  take("analysis.lund_kt_cut", analysis.lund_kt_cut);
  take("analysis.lund_strip", analysis.lund_strip);
  take("analysis.slopes.angle", analysis.slope_angle);
  take("analysis.slopes.kt", analysis.slope_kt);
  take("output.event_table", analysis.event_table);
  take("output.jet_table", analysis.jet_table);
  take("output.particle_table", analysis.particle_table);
  for (const auto& [name, bins] : setting_in(config, "analysis.binning").items()) {
    analysis.binning[name] = binning_from_json(bins);
  }
  for (const auto& [name, parts] : setting_in(config, "analysis.define").items()) {
    ObservableDefinition& definition = analysis.definitions.emplace_back(ObservableDefinition{name, ""});
    for (const auto& [part, value] : parts.items()) {
      if (value.is_number()) definition.parameters[part] = value;
    }
    definition.kind = parts.value("kind", "");
    definition.quantity = parts.value("quantity", "");
    definition.label = parts.value("label", "");
    definition.infrared_safe = parts.value("infrared_safe", false);
  }
  for (const auto& [name, ends] : setting_in(config, "analysis.select").items()) {
    SelectionCut& cut = analysis.selection.emplace_back(SelectionCut{name});
    if (ends.contains("min")) cut.min = ends["min"].get<double>();
    if (ends.contains("max")) cut.max = ends["max"].get<double>();
  }
  check_frame_of_jets(analysis);
  return analysis;
}

AnalysisConfig default_analysis(JetAlgorithm algorithm) {
  Settings settings;
  settings.assign({"analysis.jets.algorithm", algorithm_names.at(static_cast<std::size_t>(algorithm)), {}});
  return detail::analysis_config_in(settings.resolved());
}

}  // namespace darkshower
