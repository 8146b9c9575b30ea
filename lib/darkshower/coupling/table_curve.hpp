#pragma once

#include <vector>

#include "darkshower/coupling/alpha_curve.hpp"
#include "darkshower/coupling/coupling_config.hpp"

namespace darkshower {

/// Interpolates 1/alpha in ln mu, which is exact for one-loop running, with a monotone cubic, which cannot overshoot
/// the points. Fewer than four points are joined by straight lines. There is no extrapolation.
/// Two points at one mu are a step: each side is interpolated alone, and mu itself belongs to the lower one.
AlphaCurve interpolate_table(const std::vector<TablePoint>& table);

}  // namespace darkshower
