#pragma once

#include "darkshower/analysis/distribution.hpp"

namespace darkshower {

/// The bins of a distribution that are written out.
struct BinWindow {
  explicit BinWindow(const Distribution& distribution);

  int x_begin = 0;
  int x_end;
  int y_begin = 0;
  int y_end;
};

}  // namespace darkshower
