#pragma once

#include <functional>
#include <vector>

#include "darkshower/analysis/observable_set.hpp"

namespace darkshower::detail {

/// The cuts of an analysis, in their order.
class Selection {
 public:
  /// Throws InputError for a cut that no event could pass, or on what has not one value for an event.
  explicit Selection(const AnalysisConfig& config);

  /// Adds the event to each step of `cut_flow` that it passes.
  bool passes(EventView& event, double weight, std::vector<EventSums>& cut_flow) const;

 private:
  struct Step {
    std::function<double(EventView&)> value_of;
    double min;
    double max;
  };

  std::vector<Step> steps_;
};

/// It measures the events that pass. The analysis gives the others 0.
ChosenObservable efficiency_observable();

}  // namespace darkshower::detail
