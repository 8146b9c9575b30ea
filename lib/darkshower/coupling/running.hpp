#pragma once

#include <memory>
#include <optional>

#include "darkshower/coupling/coupling.hpp"
#include "darkshower/coupling/theory.hpp"

namespace darkshower {

/// A solution of the RGE for one massless theory.
struct Running {
  std::shared_ptr<const Coupling> coupling;
  BetaFunction beta;
  Regime regime;
  /// ln Lambda^2, where the solution has a Lambda.
  std::optional<double> t_lambda;
};

/// The RGE at one loop order, solved from either kind of boundary condition.
struct RunningOrder {
  /// Needs beta0 != 0. In the conformal window, `above_fixed_point` picks the solution with an ultraviolet pole.
  Running (*from_lambda)(const BetaFunction& beta, double t_lambda, bool above_fixed_point);
  Running (*from_alpha)(const BetaFunction& beta, double t, double alpha);
  /// If set, it stands for the theory that has its beta0, and the others have no terms past beta1.
  std::optional<BetaFunction> own_beta = {};

  [[nodiscard]] BetaFunction beta_of(int nc, int nf) const {
    BetaFunction beta(nc, nf);
    if (own_beta) beta.beta2 = beta.beta3 = 0;
    return own_beta && own_beta->beta0 == beta.beta0 ? *own_beta : beta;
  }
};

/// alpha = 1/(beta0 ln(mu^2/Lambda^2)).
extern const RunningOrder one_loop_running;

/// alpha = alpha*/(1 + W), the exact solution at two loops (arXiv:2502.18566, section 3.1).
extern const RunningOrder two_loop_running;

std::shared_ptr<const Coupling> make_fixed_coupling(double alpha);

}  // namespace darkshower
