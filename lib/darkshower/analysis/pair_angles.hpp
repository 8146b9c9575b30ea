#pragma once

#include <span>
#include <vector>

#include "darkshower/analysis/jet_view.hpp"

namespace darkshower::detail {

/// The angles of JetView::angle from one particle to many, in vector instructions. Each instruction set gives the same
/// digits.
class PairAngles {
 public:
  /// The positions are directions, or (rapidity, azimuth, 0) if `are_flat`.
  PairAngles(std::span<const JetPoint> points, bool are_flat);

  /// To each of the first `count` points. The next call overwrites them.
  std::span<const double> from(std::size_t point, std::size_t count);

 private:
  /// Of each column, with room for a whole last vector.
  std::size_t length_;
  bool are_flat_;
  /// x, y, z and the angles.
  std::vector<double> columns_;
};

}  // namespace darkshower::detail
