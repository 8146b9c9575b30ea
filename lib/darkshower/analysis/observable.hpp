#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "darkshower/analysis/distribution.hpp"

namespace darkshower {

class EventView;
class JetView;
struct AnalysisConfig;
struct ChosenObservable;

/// Takes the entries of an observable that gives several for one event or jet.
class Entries {
 public:
  Entries(Distribution& distribution, double event_weight) : distribution_(distribution), weight_(event_weight) {}

  void add(double x, double weight = 1) { add_to_plane(x, 0, weight); }
  void add_to_plane(double x, double y, double weight = 1) {
    if (std::isfinite(x) && std::isfinite(y)) distribution_.fill(x, y, weight * weight_);
  }
  /// Many entries of the bin that holds x, by their count, sumw, sumwx and sumwx2.
  void add_summed(double x, const Bin& sums) { distribution_.fill_summed(x, sums, weight_); }
  [[nodiscard]] const std::shared_ptr<const detail::AngleCells>& angle_cells() { return distribution_.angle_cells(); }

 private:
  Distribution& distribution_;
  double weight_;
};

/// An observable with one value returns this, or anything not finite, for no entry.
inline constexpr double no_entry = NAN;

using EventValue = double (*)(EventView&);
using JetValue = double (*)(JetView&);
using EventSpectrum = void (*)(EventView&, Entries&);
using JetSpectrum = void (*)(JetView&, Entries&);

struct Observable {
  std::string_view name;
  /// For axes: words, then the symbol between dollars, then any unit in brackets.
  std::string_view label;
  std::variant<EventValue, JetValue, EventSpectrum, JetSpectrum> measure;
  Binning binning;
  /// False for those whose cost grows too fast with the number of partons.
  bool by_default = true;
  /// The second axis of a plane.
  std::optional<Binning> y_binning = {};
  std::string_view y_label = {};
  /// If so, it has no entry for an event of partons, and `default` and `all` hold it only where there are hadrons.
  bool needs_hadrons = false;
  /// False if a soft or collinear branching can change it by much, unless the analysis has some cut.
  bool infrared_safe = true;
  /// Fills in what else an analysis, its result and its figures must know of it.
  void (*adapt)(const AnalysisConfig&, ChosenObservable&) = nullptr;
  /// If so, it is meant for the visible particles of a whole collision, and `default` and `all` hold it only there.
  bool of_search = false;

  /// "event" or "jet" for one value each, otherwise "spectrum" or "plane".
  [[nodiscard]] std::string_view kind() const;
  /// If so, it has no entry with the jets of an e+e- algorithm.
  [[nodiscard]] bool needs_laboratory_jets() const;
  [[nodiscard]] bool measures_jets() const {
    return std::holds_alternative<JetValue>(measure) || std::holds_alternative<JetSpectrum>(measure);
  }
};

std::span<const Observable> observables();
/// Null if there is none of that name.
const Observable* find_observable(std::string_view name);

namespace detail {

/// Lets one table be built with its functions, and without.
template <bool kept, auto function>
inline constexpr decltype(function) only_if = kept ? function : nullptr;

/// For the settings, which the Pythia plugin reads without linking FastJet.
std::span<const Observable> observables_without_measures();

/// Adds those that need hadrons to a list that holds all the default observables.
std::vector<std::string> with_hadron_counts(const std::vector<std::string>& names);
/// The same for those of a search.
std::vector<std::string> with_search_observables(const std::vector<std::string>& names);
/// Whether any of them needs hadrons.
bool counts_hadrons(const std::vector<std::string>& names);
bool is_search_observable(std::string_view name);

}  // namespace detail
}  // namespace darkshower
