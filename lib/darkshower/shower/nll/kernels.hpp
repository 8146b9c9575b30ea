#pragma once

/// The kernel K of one end of a dipole, without colour factors. That end gives the share `a` of its light-like vector
/// to the emission. docs/nll.md has the formulas.
namespace darkshower::detail::nll {

/// How the masses of a dipole's ends damp gluon emission. Without masses, all three are 1.
struct DeadCones {
  /// The massive eikonal over the massless one.
  double eikonal = 1;
  /// The massless propagator of each end over its massive one.
  double i = 1;
  double j = 1;

  static DeadCones of(double a, double b, double mu_i, double mu_j) {
    const double u_i = mu_i / ((1 - a) * (1 - a));
    const double u_j = mu_j / ((1 - b) * (1 - b));
    const double i = b / (b + u_i * a);
    const double j = a / (a + u_j * b);
    const double root = i * j * (1 - u_i * u_j);
    return {root * root, i, j};
  }
};

/// At most 2. One formula for q -> q g and g -> g g spares an unpredictable branch.
inline double gluon_emission(bool from_gluon, double a, double eikonal, double propagator) {
  const double gluon = static_cast<int>(from_gluon);
  const double kept = 1 - a;
  return gluon * (1 + kept * kept * kept) * eikonal + (1 - gluon) * (2 * kept * eikonal + a * a * propagator);
}

/// For one flavour, in units of a/4. It is at most 1.
inline double gluon_to_quarks(double a, double pt2, double mass2) {
  const double kept2 = (1 - a) * (1 - a);
  const double relative_kt2 = kept2 * (pt2 - mass2);
  const double propagator = 1 / (relative_kt2 + mass2);
  return kept2 * pt2 * propagator * (1 - 2 * a * (1 - a) * relative_kt2 * propagator);
}

}  // namespace darkshower::detail::nll
