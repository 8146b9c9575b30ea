#pragma once

#include <array>
#include <limits>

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

/// The loops over the jets of `count` blocks, in vector instructions. They only compare, and round each angle as
/// FastJet does, so every instruction set gives the same answer.
struct JetScans {
  Least (*least_distance)(const JetBlock* blocks, int count);
  /// Leaves out the jet in `own_slot`.
  Least (*nearest)(JetBlock* blocks, int count, const ThreeVector& direction, int own_slot);
  /// As `nearest` for the new jet. It also lists, at `affected`, the slots of the jets that lost their neighbour or are
  /// nearer to the new one, and moves that pointer on.
  Least (*meet)(JetBlock* blocks, int count, const Merger& merger, int*& affected);
};

/// For the widest vectors that this processor has.
const JetScans& jet_scans();

}  // namespace darkshower::detail
