#pragma once

#include <string_view>
#include <vector>

namespace darkshower {

/// SU(nc) with nf Dirac fermions in the fundamental representation.
struct Theory {
  int nc = 3;
  int nf = 0;
  /// In GeV, one for each flavour. Empty means massless.
  std::vector<double> quark_masses = {};

  /// The mass of a flavour, counted from 1.
  [[nodiscard]] double mass(int flavour) const;
  /// The number of flavours lighter than mu.
  [[nodiscard]] int active_flavours(double mu) const;
  /// Throws InputError unless the numbers describe a theory.
  void validate() const;
};

enum class Regime { qcd_like, conformal_window, above_fixed_point, fixed_point, infrared_free };

std::string_view name_of(Regime regime);

/// The two-loop beta function, d alpha/dt = -beta0 alpha^2 - beta1 alpha^3 with t = ln mu^2.
struct BetaFunction {
  BetaFunction(int nc, int nf);

  [[nodiscard]] double alpha_star() const { return -beta0 / beta1; }
  [[nodiscard]] double gamma() const { return beta0 * alpha_star(); }
  /// The regime of a coupling that starts under any fixed point.
  [[nodiscard]] Regime regime() const;

  /// Integers times a constant, so their signs and beta0 == 0 are exact. No whole nc and nf make beta1 zero.
  double beta0;
  double beta1;
  /// The next two terms, -beta2 alpha^4 - beta3 alpha^5, in the MS-bar scheme. The functions above leave them out.
  double beta2;
  double beta3;
};

namespace detail {

/// t = ln m^2 of each flavour, rising.
std::vector<double> sorted_t_masses(const Theory& theory);

}  // namespace detail
}  // namespace darkshower
