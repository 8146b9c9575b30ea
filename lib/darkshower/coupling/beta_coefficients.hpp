#pragma once

#include <array>

namespace darkshower::detail {

/// beta0 to beta3 of d alpha/dt = -sum of beta_n alpha^(n+2), in the MS-bar scheme (hep-ph/9701390). Whole nc and nf
/// give beta0 and beta1 as integers times a constant. Others serve to find the edge of the window.
std::array<double, 4> beta_coefficients(double nc, double nf);

}  // namespace darkshower::detail
