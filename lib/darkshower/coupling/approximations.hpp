#pragma once

#include <array>

#include "darkshower/coupling/running.hpp"

/// The approximations of arXiv:2502.18566, section 3.3, each with the Lambda of the exact running that it is given.
/// They return NaN where the formula is undefined, and may be negative.
namespace darkshower::approximations {

/// ln v, with v = 1/z in a QCD-like theory and z in the conformal window. NaN in the other regimes.
double ln_v(const Running& exact, double t);

/// s0, s1 and s2: the Taylor coefficients of 1 + W_0(v) at v = 1/e.
std::array<double, 3> transition_coefficients();

double pdg(const Running& exact, double t);
double second_order(const Running& exact, double t);
double third_order(const Running& exact, double t);
double infrared(const Running& exact, double t);
double transition(const Running& exact, double t);
/// Whichever of third_order, infrared and transition is closest to the exact coupling.
double patched(const Running& exact, double t);

}  // namespace darkshower::approximations
