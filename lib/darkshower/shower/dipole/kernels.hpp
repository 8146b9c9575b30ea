#pragma once

#include <cmath>

#include "darkshower/shower/scalar_decay.hpp"
#include "darkshower/shower/vector_decay.hpp"

/// The splitting kernels P(xi) of one dipole end, without colour factors. `virtuality` is the pair's squared mass less
/// the radiator's. The mass terms are the quasi-collinear ones of hep-ph/0011222.
///
/// Those with a soft pole take y = 1 - xi, which may be 1e-12, and return y P.
namespace darkshower::kernels {

/// 1 + xi^2 less the mass term for a quark, and 1 + xi^3 for a gluon. One formula spares an unpredictable branch.
inline double gluon_emission(bool from_gluon, double y, double mass2, double virtuality) {
  const double xi = 1 - y;
  return 1 + xi * xi * (1 - static_cast<int>(from_gluon) * y) - 2 * y * mass2 / virtuality;
}

/// For one flavour, in units of 1/4. It is at most 1 inside the phase space.
inline double gluon_to_quarks(double y, double mass2, double virtuality) {
  return 1 - 2 * y * (1 - y) + 2 * mass2 / virtuality;
}

/// Replaces gluon_emission in the first branching of a pair with squared mass s. Each end takes the share
/// (1 - x_radiator)/x_gluon of the exact rate of vector -> q qbar g, so the two sum to it.
inline double vector_decay(double y, double mass2, double virtuality, double s) {
  const double rho = mass2 / s;
  const double b = virtuality / s;   // 1 - x_recoiler
  const double a = y - b * (1 - y);  // 1 - x_radiator
  return detail::vector_decay_numerator(a, b, rho);
}

}  // namespace darkshower::kernels

namespace darkshower::detail {

/// As kernels::vector_decay, for scalar -> q qbar g.
inline double scalar_decay_kernel(double y, double mass2, double virtuality, double s) {
  const double b = virtuality / s;
  return scalar_decay_numerator(y - b * (1 - y), b, mass2 / s);
}

/// The massive eikonal of a dipole with a heavy parent, of which each end takes a share as in vector_decay. `dipole` is
/// 2 p_radiator.p_recoiler before the branching. Inside the phase space, this lies between 0 and 2 (1 - y).
inline double massive_eikonal(double y, double virtuality, double dipole, double mass2, double recoiler_mass2) {
  // Twice the gluon's product with the recoiler. That with the radiator is the virtuality.
  const double overlap = y * (dipole + virtuality + 2 * mass2) - virtuality;
  const double dead_cones = mass2 * overlap / virtuality + recoiler_mass2 * virtuality / overlap;
  return 2 * (dipole - virtuality - overlap - dead_cones) / std::sqrt(dipole * dipole - 4 * mass2 * recoiler_mass2);
}

}  // namespace darkshower::detail
