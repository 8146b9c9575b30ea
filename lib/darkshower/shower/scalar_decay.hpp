#pragma once

#include <cmath>

namespace darkshower::detail {

/// As vector_decay_numerator, for a scalar with a Yukawa coupling. The last term is the only one that knows the spin.
///
/// The overestimates of both showers hold at any mass. With v^2 = 1 - 4 rho, the gluon's energy fraction a + b is
/// u v^2 for some u < 1, so this is at most v [1 + (1 - u)^2]. That is under 2/(1 + u), and the dipole's y is under u.
inline double scalar_decay_numerator(double a, double b, double rho) {
  const double velocity2 = 1 - 4 * rho;
  const double gluon = a + b;
  // Near threshold, this form of the soft terms keeps the digits that 1 - 2 rho - rho (a/b + b/a) would lose.
  const double dead_cones = rho > 0 ? 2 * rho * (a - b) * (a - b) / (a * b) : 0;
  return (2 * (velocity2 - gluon) - dead_cones + gluon * gluon / velocity2) / std::sqrt(velocity2);
}

}  // namespace darkshower::detail
