#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "darkshower/analysis/analysis_config.hpp"
#include "darkshower/analysis/observable.hpp"

namespace darkshower {

/// An observable as one analysis measures it, with its parameters and bins.
struct ChosenObservable {
  /// In the order of Observable::measure.
  using Measure = std::variant<std::function<double(EventView&)>, std::function<double(JetView&)>,
                               std::function<void(EventView&, Entries&)>, std::function<void(JetView&, Entries&)>>;

  std::string name;
  /// As Observable::label.
  std::string label;
  Measure measure;
  Binning binning;
  std::optional<Binning> y_binning = {};
  std::string y_label = {};
  /// With the cuts of this analysis.
  bool infrared_safe = true;
  /// The run-file keys of its parameters, which a figure states.
  std::vector<std::string> settings = {};
  /// The symbol of what a spectrum adds up, where that is not its entries.
  std::string summed = {};
  /// The observable that has its mean, but for a factor of the jet radius.
  std::string same_as = {};
  bool counts_jets = false;
  /// Whether it rests on an e+e- clustering down to the smallest angles.
  bool clusters_small_angles = false;
  /// If so, a slope is that of its mean, and not of the mean's logarithm.
  bool is_logarithm = false;
  /// Where a spectrum has a slope within one run, and the spectrum with which its ratio has one too.
  std::optional<detail::SlopeRange> slope = {};
  std::string slope_over = {};

  /// As Observable::kind.
  [[nodiscard]] std::string_view kind() const;
  [[nodiscard]] bool measures_jets() const { return measure.index() % 2 == 1; }
  [[nodiscard]] Distribution empty_distribution() const;
};

/// The observables of an analysis, in the order of its tallies and of the columns of its tables.
class ObservableSet {
 public:
  ObservableSet() = default;
  /// Throws InputError for an unknown name, a bad definition, or bins past the limits.
  explicit ObservableSet(const AnalysisConfig& config);

  /// Null if there is none of that name.
  [[nodiscard]] const ChosenObservable* find(std::string_view name) const;
  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] std::size_t size() const { return members_.size(); }
  [[nodiscard]] auto begin() const { return members_.begin(); }
  [[nodiscard]] auto end() const { return members_.end(); }
  auto begin() { return members_.begin(); }
  auto end() { return members_.end(); }

 private:
  void add(ChosenObservable observable, const AnalysisConfig& config);

  std::vector<ChosenObservable> members_;
};

namespace detail {

ChosenObservable built_in_observable(const std::string& name, const AnalysisConfig& config);

}  // namespace detail
}  // namespace darkshower
