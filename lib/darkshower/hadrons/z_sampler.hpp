#pragma once

#include "darkshower/event/random_stream.hpp"

namespace darkshower::detail {

/// The fragmentation function f(z) = z^-power (1 - z)^a exp(-b_mt2/z).
struct ZShape {
  double a;
  double b_mt2;
  double power;
};

/// Draws z from f(z), exactly, and returns (1 - z)/z, which keeps its digits as z nears 1.
double draw_z_odds(const ZShape& shape, RandomStream& random);

}  // namespace darkshower::detail
