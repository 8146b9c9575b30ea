#pragma once

#include <optional>

/// The boundary between QCD-like theories and the conformal window, at this number of loops. At two, beta1 = 0 there.
namespace darkshower::detail {

/// The window starts above this number of flavours.
double window_edge_in_flavours(double nc, int loops = 2);
/// The window ends at this number of colours. Empty if SU(2) is already QCD-like.
std::optional<double> window_edge_in_colours(int nf, int loops = 2);

}  // namespace darkshower::detail
