#include "darkshower/analysis/observable_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/analysis/families.hpp"
#include "darkshower/analysis/selection.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"

namespace darkshower {

ChosenObservable detail::built_in_observable(const std::string& name, const AnalysisConfig& config) {
  const Observable* observable = find_observable(name);
  if (observable == nullptr) throw InputError("analysis.observables", fmt::format("there is no '{}'", name));
  const auto as_function = [](auto* measure) -> ChosenObservable::Measure { return std::function(measure); };
  ChosenObservable chosen{name,
                          std::string(observable->label),
                          std::visit(as_function, observable->measure),
                          observable->binning,
                          observable->y_binning,
                          std::string(observable->y_label),
                          observable->infrared_safe};
  if (observable->adapt != nullptr) observable->adapt(config, chosen);
  // A run file is refused, but a program may ask for every observable whatever its jets.
  if (observable->needs_laboratory_jets() && !is_hadron_collider(config.jets.algorithm)) {
    chosen.measure = std::function([](EventView& /*event*/) { return no_entry; });
  }
  return chosen;
}

std::string_view ChosenObservable::kind() const {
  if (measure.index() < 2) return measures_jets() ? "jet" : "event";
  return y_binning ? "plane" : "spectrum";
}

Distribution ChosenObservable::empty_distribution() const {
  Distribution distribution(name, Axis(binning), y_binning ? std::optional<Axis>(*y_binning) : std::nullopt);
  if (slope) distribution.watch(*slope);
  return distribution;
}

ObservableSet::ObservableSet(const AnalysisConfig& config) {
  for (const std::string& name : config.observables) add(detail::built_in_observable(name, config), config);
  if (config.definitions.size() > limits::own_observables) {
    throw InputError("analysis.define",
                     fmt::format("has more observables than the limit of {}", limits::own_observables));
  }
  for (const ObservableDefinition& definition : config.definitions) {
    if (find(definition.name) != nullptr) throw InputError("analysis.define", definition.name + " is defined twice");
    add(detail::defined_observable(definition, config), config);
  }
  if (!config.selection.empty()) members_.push_back(detail::efficiency_observable());
}

void ObservableSet::add(ChosenObservable observable, const AnalysisConfig& config) {
  const auto x = config.binning.find(observable.name);
  const auto y = observable.y_binning ? config.binning.find(observable.name + "_y") : config.binning.end();
  if (x != config.binning.end()) observable.binning = x->second;
  if (y != config.binning.end()) observable.y_binning = y->second;
  // Two axes of the user's can each be within the limit, and their plane not.
  if (x != config.binning.end() || y != config.binning.end()) (void)observable.empty_distribution();
  members_.push_back(std::move(observable));
}

const ChosenObservable* ObservableSet::find(std::string_view name) const {
  const auto found = std::find_if(begin(), end(), [&](const ChosenObservable& each) { return each.name == name; });
  return found == end() ? nullptr : &*found;
}

}  // namespace darkshower
