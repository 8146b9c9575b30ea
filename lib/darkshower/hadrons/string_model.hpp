#pragma once

#include <vector>

#include "darkshower/hadrons/meson_table.hpp"

namespace darkshower::detail {

/// A HadronConfig with its tune filled in.
struct StringModel {
  explicit StringModel(const HadronConfig& config);

  /// The power of 1/z in the fragmentation function, for a step away from this flavour.
  [[nodiscard]] double z_power(int flavour) const { return 1 + of_flavour(r, flavour) * b * mass * mass; }
  /// The lightest pions that hold the two ends, and a margin in units of the lightest of all.
  [[nodiscard]] double two_pions_and(double margin, int quark, int antiquark) const {
    return mesons.lightest_pion(quark) + mesons.lightest_pion(antiquark) + margin * mesons.lightest_pion(0);
  }

  MesonTable mesons;
  /// By flavour.
  std::vector<double> constituent_masses;
  /// The lightest of them.
  double mass;
  double a = 0;
  double b = 0;
  /// By flavour.
  std::vector<double> r;
  double sigma = 0;
  double stop_mass = 0;
};

struct TuneValues {
  double a;
  double b;
  double r;
  double sigma;
  double stop_mass;
};

/// In units of the constituent mass, and of the pion's for the stop mass.
inline constexpr TuneValues constituent_tune{0.3, 0.8, 1, 0.5, 1.5};
/// In GeV, for a rho of this mass.
inline constexpr TuneValues qcd_tune{0.68, 0.98, 0, 0.335, 0.8};
inline constexpr double qcd_rho_mass = 0.775;

}  // namespace darkshower::detail
