#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

/// The observables of the results that a report compares.
class ObservableCatalogue {
 public:
  void add(const ObservableSet& observables, const ResultHead& head);

  /// Those that are chosen, or all if none is. Throws InputError for one that no result has.
  [[nodiscard]] ListedObservables listing(const std::vector<std::string>& chosen) const;

 private:
  ListedObservables entries_;
  /// For each, how many of the results have it.
  std::map<std::string, std::size_t> counts_;
  std::size_t results_ = 0;
  std::set<double> radii_;
};

/// Throws InputError, as for --observables, unless each name is among those known. `known_as` says what those are.
void check_chosen_observables(const std::vector<std::string>& chosen, const std::vector<std::string>& known,
                              const char* known_as);

}  // namespace darkshower::detail
