#pragma once

#include <cmath>

namespace darkshower::detail {

/// The rate of vector -> q qbar g is alpha CF/(2 pi) da db/(a b) times this, which is at most 2. The quarks have the
/// energy fractions 1 - a and 1 - b, and rho is their squared mass over the vector's.
inline double vector_decay_numerator(double a, double b, double rho) {
  const double dead_cones = rho > 0 ? 2 * rho * (a / b + b / a) : 0;
  return (2 * (1 - 2 * rho - a - b) - dead_cones + (a * a + b * b) / (1 + 2 * rho)) / std::sqrt(1 - 4 * rho);
}

}  // namespace darkshower::detail
