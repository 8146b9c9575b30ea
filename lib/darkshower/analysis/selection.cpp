#include "darkshower/analysis/selection.hpp"

#include <fmt/format.h>

#include "darkshower/analysis/families.hpp"
#include "darkshower/base/errors.hpp"

namespace darkshower::detail {

Selection::Selection(const AnalysisConfig& config) {
  for (const SelectionCut& cut : config.selection) {
    const std::string key = fmt::format("analysis.select.{}.{}", cut.observable, cut.min ? "min" : "max");
    std::optional<ChosenObservable::Measure> measure;
    if (find_observable(cut.observable) != nullptr) measure = built_in_observable(cut.observable, config).measure;
    for (const ObservableDefinition& own : config.definitions) {
      if (own.name == cut.observable) measure = defined_observable(own, config).measure;
    }
    if (!measure || measure->index() != 0) {
      throw InputError(key, "needs an observable with one value for an event: choose another");
    }
    const Step& step =
        steps_.emplace_back(Step{std::get<0>(*measure), cut.min.value_or(-HUGE_VAL), cut.max.value_or(HUGE_VAL)});
    if (step.min > step.max) {
      throw InputError(key, fmt::format("is over the max of {}, so no event can pass: lower it", step.max));
    }
  }
}

bool Selection::passes(EventView& event, double weight, std::vector<EventSums>& cut_flow) const {
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const double value = steps_[i].value_of(event);
    if (!std::isfinite(value) || value < steps_[i].min || value > steps_[i].max) return false;
    cut_flow[i].add(weight);
  }
  return true;
}

ChosenObservable efficiency_observable() {
  return {efficiency_name, R"(efficiency $\varepsilon$)", std::function([](EventView& /*event*/) { return 1.0; }),
          Binning{Binning::Spacing::linear, -0.5, 1.5, 2}};
}

}  // namespace darkshower::detail
