#include "darkshower/results/observable_catalogue.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/analysis/families.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/analysis_section.hpp"

namespace darkshower::detail {

void ObservableCatalogue::add(const ObservableSet& observables, const ResultHead& head) {
  for (ChosenObservable observable : observables) {
    ChosenObservable& entry = entries_[observable.name];
    observable.infrared_safe = observable.infrared_safe && entry.infrared_safe;
    // Two results may define one name as different things.
    const bool differs = ++counts_[observable.name] > 1 && entry.label != observable.label;
    if (differs && find_observable(observable.name) == nullptr) {
      observable.label = name_as_label(observable.name);
    }
    entry = std::move(observable);
  }
  ++results_;
  radii_.insert(analysis_config_in(head.config).jets.radius);
}

ListedObservables ObservableCatalogue::listing(const std::vector<std::string>& chosen) const {
  std::vector<std::string> measured;
  for (const auto& [name, observable] : entries_) measured.push_back(name);
  check_chosen_observables(chosen, measured, "measured in these results");
  ListedObservables listing;
  for (const std::string& name : chosen.empty() ? measured : chosen) {
    std::string& other = (listing[name] = entries_.at(name)).same_as;
    const bool is_everywhere = counts_.contains(other) && counts_.at(other) == results_;
    if (!chosen.empty() || !is_everywhere || radii_.size() > 1) other.clear();
  }
  return listing;
}

void check_chosen_observables(const std::vector<std::string>& chosen, const std::vector<std::string>& known,
                              const char* known_as) {
  for (const std::string& name : chosen) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    const std::string nearest = text::nearest(name, known);
    throw InputError(fmt::format("--observables: {} is not {}: {}", text::quoted(name), known_as,
                                 nearest.empty() ? fmt::format("choose among [{}]", fmt::join(known, ", "))
                                                 : fmt::format("did you mean {}?", nearest)));
  }
}

}  // namespace darkshower::detail
