#pragma once

#include <set>
#include <string>
#include <vector>

#include "darkshower/results/result.hpp"

namespace darkshower::detail {

/// The observables of the results that a report compares.
class ObservableCatalogue {
 public:
  void add(const Result& result);

  /// By name: kind, label, per_jet, infrared_safe and same_as, which names the observable that stands for its value.
  /// It holds those that are chosen, or all if none is. Throws InputError for one that no result has.
  [[nodiscard]] Json listing(const std::vector<std::string>& chosen) const;

 private:
  Json entries_ = Json::object();
  std::set<double> radii_;
  bool girth_is_everywhere_ = true;
};

/// Throws InputError, as for --observables, unless each name is among those known. `known_as` says what those are.
void check_chosen_observables(const std::vector<std::string>& chosen, const std::vector<std::string>& known,
                              const char* known_as);

}  // namespace darkshower::detail
