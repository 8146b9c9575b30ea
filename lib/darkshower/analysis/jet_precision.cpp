#include "darkshower/analysis/jet_precision.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/analysis/observable_set.hpp"

namespace darkshower::detail {
namespace {

/// FastJet rounds 1 - cos to 1e-16, which is 1% of an angle of 1e-7. A shower's angles go down to 8 cutoff/energy.
constexpr double largest_resolved_ratio = 1e8;
constexpr double smallest_resolved_ycut = 1e-14;

bool depends_on_small_angles(const ChosenObservable& observable, const JetConfig& jets) {
  const bool small_jets =
      jets.algorithm == JetAlgorithm::ee_kt && (jets.count ? *jets.count > 2 : jets.ycut < smallest_resolved_ycut);
  return observable.clusters_small_angles || (small_jets && (observable.measures_jets() || observable.counts_jets));
}

}  // namespace

void warn_of_small_angles(const AnalysisConfig& config, double energy, double cutoff,
                          std::vector<std::string>& warnings) {
  if (energy <= largest_resolved_ratio * cutoff) return;
  std::vector<std::string> affected;
  for (const ChosenObservable& observable : ObservableSet(config)) {
    if (depends_on_small_angles(observable, config.jets)) affected.push_back(observable.name);
  }
  if (affected.empty()) return;
  warnings.push_back(fmt::format(
      "analysis.observables: values of {} that come from angles under 1e-7 are not reliable (the energy is {:.3g} "
      "times "
      "the cutoff, and above {:g} a shower makes angles that FastJet's e+e- algorithms cannot tell apart): raise the "
      "cutoff, or leave these out",
      fmt::join(affected, ", "), energy / cutoff, largest_resolved_ratio));
}

}  // namespace darkshower::detail
