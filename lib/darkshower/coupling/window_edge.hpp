#pragma once

#include <optional>

/// The boundary between QCD-like theories and the two-loop conformal window, where beta1 = 0.
namespace darkshower::detail {

/// The window starts above this number of flavours.
double window_edge_in_flavours(double nc);
/// The window ends at this number of colours. Empty if SU(2) is already QCD-like.
std::optional<double> window_edge_in_colours(int nf);

}  // namespace darkshower::detail
