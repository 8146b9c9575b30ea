#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

#include "darkshower/event/four_vector.hpp"

namespace darkshower::detail {

inline constexpr double far = std::numeric_limits<double>::infinity();

/// Eight jets of a clustering, with each quantity in one cache line. Whole numbers are doubles here, so that they share
/// a vector's lanes with the rest.
struct alignas(64) JetBlock {
  static constexpr int width = 8;
  using Column = std::array<double, width>;

  /// The direction.
  Column x;
  Column y;
  Column z;
  /// The 1 of 1 - cos. It is `far` in an empty lane, which so needs no test.
  Column one;
  /// 1 - cos of the angle to the nearest neighbour, and that jet's number.
  Column angle;
  Column neighbour;
  /// What the algorithm makes of that angle and the two energies.
  Column distance;
  /// The place that FastJet's own search would give the jet. Of equal candidates, the one in the lowest slot wins.
  Column slot;
  /// The angles of the last scan.
  Column scanned;
};

/// Holds some directions.
struct Box {
  ThreeVector low;
  ThreeVector high;

  void include(const ThreeVector& point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
  }
};

/// Eight tiles of jets, as a search sees them before it scans any.
struct alignas(64) TileBlock {
  using Column = JetBlock::Column;
  static constexpr Column all_far{far, far, far, far, far, far, far, far};

  /// The box of its jets' directions, by axis. An empty lane is far from everything.
  std::array<Column, 3> low{all_far};
  std::array<Column, 3> high{};
  /// None of its jets is farther from its neighbour.
  Column widest_angle{};
  /// The least of its jets' distances, and whose that is.
  Column distance = all_far;
  Column slot{};

  void set_box(unsigned lane, const Box& box) {
    std::tie(low[0][lane], low[1][lane], low[2][lane]) = std::tie(box.low.x, box.low.y, box.low.z);
    std::tie(high[0][lane], high[1][lane], high[2][lane]) = std::tie(box.high.x, box.high.y, box.high.z);
  }
  [[nodiscard]] Box box(unsigned lane) const {
    return {{low[0][lane], low[1][lane], low[2][lane]}, {high[0][lane], high[1][lane], high[2][lane]}};
  }
};

/// The least of some angles or distances, and whose it is.
struct Least {
  double value = far;
  int slot = 0;

  friend bool operator<(const Least& a, const Least& b) {
    return a.value < b.value || (a.value == b.value && a.slot < b.slot);
  }
};

/// What a merger means for the other jets.
struct Merger {
  /// Of the new jet.
  ThreeVector direction;
  int slot;
  /// The numbers of the two that are gone.
  int first;
  int second;
};

/// The loops over `count` blocks, in vector instructions. They only compare, and round each angle as
/// FastJet does, so every instruction set gives the same answer.
struct JetScans {
  Least (*least_distance)(const JetBlock* blocks, int count);
  Least (*least_of_tiles)(const TileBlock* blocks, int count);
  /// Leaves out the jet in `own_slot`.
  Least (*nearest)(JetBlock* blocks, int count, const ThreeVector& direction, int own_slot);
  /// As `nearest` for the new jet. It also lists, at `affected`, the slots of the jets that lost their neighbour or are
  /// nearer to the new one, and moves that pointer on.
  Least (*meet)(JetBlock* blocks, int count, const Merger& merger, int*& affected);
  /// Lists every tile that may have a jet within `angle` of the box or, with `or_widest`, within the tile's widest
  /// angle. Returns the end of the list.
  int* (*near_tiles)(const TileBlock* blocks, int count, const Box& box, double angle, bool or_widest, int* list);
};

/// For the widest vectors that this processor has.
const JetScans& jet_scans();

}  // namespace darkshower::detail
