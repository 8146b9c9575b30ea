#pragma once

#include <map>
#include <string>
#include <vector>

#include "darkshower/results/result.hpp"
#include "darkshower/results/result_head.hpp"

/// What the observables of a result mean, which depends on its settings and on the release that measured them.
namespace darkshower::detail {

/// Its own, or else those that its settings give to its distributions.
ObservableSet observables_of(const Result& result);
ObservableSet observables_of(const Tally& tally, const ResultHead& head);

/// Finds where results that are set side by side do not measure the same thing. Each difference is named once.
class DefinitionCheck {
 public:
  /// Returns the warnings that this result adds.
  std::vector<std::string> add(const std::string& label, const Tally& tally, const ResultHead& head);

 private:
  struct FirstSeen {
    std::string label;
    Json value;
    bool reported = false;
  };

  std::map<std::string, FirstSeen> seen_;
};

}  // namespace darkshower::detail
