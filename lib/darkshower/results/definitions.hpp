#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/results/result.hpp"

/// What the observables of a result mean, which depends on its settings and on the release that measured them.
namespace darkshower::detail {

/// The label of an observable's first axis in the result with this head. `usual` is the registered one.
std::string_view axis_label(const Json& head, std::string_view observable, std::string_view usual);

/// With the cuts of the result that has this head.
bool is_infrared_safe(const Json& head, const Observable& observable);

/// Finds where results that are set side by side do not measure the same thing. Each difference is named once.
class DefinitionCheck {
 public:
  /// Returns the warnings that this result adds.
  std::vector<std::string> add(const std::string& label, const Result& result);

 private:
  struct FirstSeen {
    std::string label;
    Json value;
    bool reported = false;
  };

  std::map<std::string, FirstSeen> seen_;
};

}  // namespace darkshower::detail
