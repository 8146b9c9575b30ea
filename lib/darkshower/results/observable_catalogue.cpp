#include "darkshower/results/observable_catalogue.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/definitions.hpp"

namespace darkshower::detail {

void ObservableCatalogue::add(const Result& result) {
  bool has_girth = false;
  for (const Distribution& distribution : result.tally.distributions) {
    const Observable* observable = find_observable(distribution.name());
    if (observable == nullptr) continue;
    has_girth = has_girth || observable->name == "jet_girth";
    Json& entry = entries_[distribution.name()];
    entry = {{"kind", observable->kind()},
             {"label", axis_label(result.head, observable->name, observable->label)},
             {"per_jet", observable->measures_jets()},
             {"infrared_safe", is_infrared_safe(result.head, *observable) && entry["infrared_safe"] != false},
             {"same_as", nullptr}};
  }
  girth_is_everywhere_ = girth_is_everywhere_ && has_girth;
  radii_.insert(result.head.value(Json::json_pointer("/config/analysis/jets/radius"), 1.0));
}

Json ObservableCatalogue::listing(const std::vector<std::string>& chosen) const {
  std::vector<std::string> measured;
  for (const auto& item : entries_.items()) measured.push_back(item.key());
  check_chosen_observables(chosen, measured, "measured in these results");
  Json listing = Json::object();
  for (const std::string& name : chosen.empty() ? measured : chosen) listing[name] = entries_[name];
  // The width, which is also the mean of the profile, is the girth over R.
  if (!chosen.empty() || !girth_is_everywhere_ || radii_.size() > 1) return listing;
  for (const char* name : {"jet_width", "jet_profile"}) {
    if (listing.contains(name)) listing[name]["same_as"] = "jet_girth";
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
