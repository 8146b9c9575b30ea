#include "darkshower/analysis/bin_window.hpp"

#include <algorithm>

namespace darkshower {

BinWindow::BinWindow(const Distribution& distribution)
    : x_end(distribution.x_axis().bins()), y_end(distribution.y_bins()) {
  std::vector<int> xs;
  std::vector<int> ys;
  for (int x = 0; x < x_end; ++x) {
    for (int y = 0; y < y_end; ++y) {
      if (distribution.bins[distribution.index_of(x, y)].count == 0) continue;
      xs.push_back(x);
      ys.push_back(y);
    }
  }
  const auto trim = [](const std::vector<int>& filled, int& begin, int& end) {
    begin = filled.empty() ? 0 : *std::min_element(filled.begin(), filled.end());
    end = filled.empty() ? 1 : *std::max_element(filled.begin(), filled.end()) + 1;
  };
  if (distribution.x_axis().binning().trim) trim(xs, x_begin, x_end);
  if (distribution.y_axis() && distribution.y_axis()->binning().trim) trim(ys, y_begin, y_end);
}

}  // namespace darkshower
