#pragma once

#include <optional>
#include <vector>

namespace darkshower {

/// The defaults of the string's parameters. docs/hadrons.md has their values.
enum class HadronTune {
  /// In units of the constituent mass, as in Pythia 8.312.
  constituent,
  /// Those of QCD, scaled by the rho's mass, as in Pythia from 8.313.
  scaled_qcd
};

/// Masses are in GeV. A list "by flavour" has one value for all flavours, or one for each.
struct HadronConfig {
  int nf = 0;
  /// One mass, or the diagonal and the off-diagonal one. With separate flavours: one, or those of 11, 21, 22, 31, ...
  std::vector<double> pion_masses = {};
  std::vector<double> rho_masses = {};
  /// By flavour.
  std::vector<double> constituent_masses = {};
  HadronTune tune = HadronTune::constituent;
  /// Whether each pair of flavours has its own code and mass.
  bool separate_flavours = false;
  /// By flavour: how often a break makes it.
  std::vector<double> flavour_weights = {1.0};
  double vector_probability = 0.75;
  /// The probability to keep the last flavour's diagonal pseudoscalar.
  double eta_probability = 1;

  /// Each of these replaces the tune's value. b is in 1/GeV^2, and r is by flavour.
  std::optional<double> a = {};
  std::optional<double> b = {};
  std::vector<double> r = {};
  std::optional<double> sigma = {};
  std::optional<double> stop_mass = {};

  /// Whether one of Event::singlets that is too light for two mesons becomes one meson, if that fits, and a 4900991.
  bool collapse_light_singlets = false;

  /// Throws InputError, with the run-file key, unless the numbers describe a spectrum and a string.
  void validate() const;
};

namespace detail {

/// Pythia's code for the glueballs that take the rest of a singlet that is too light for two mesons.
inline constexpr int dark_glueballs_code = 4900991;
/// Pythia has no codes for more.
inline constexpr int most_separate_flavours = 8;

inline double of_flavour(const std::vector<double>& values, int flavour) {
  return values[values.size() == 1 ? 0 : flavour - 1];
}

}  // namespace detail
}  // namespace darkshower
