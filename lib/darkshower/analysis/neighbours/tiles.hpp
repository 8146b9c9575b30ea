#pragma once

#include <span>
#include <vector>

#include "darkshower/analysis/neighbours/scans.hpp"

namespace darkshower::detail {

/// A jet as the search for neighbours sees it.
struct TiledJet {
  ThreeVector direction;
  /// 1 - cos of the angle to its nearest neighbour, that jet's number, and the algorithm's distance between the two.
  double angle = 0;
  int neighbour = -1;
  double distance = far;
};

/// The jets of a clustering by their slots, sorted into tiles of nearby directions. A search scans only the tiles that
/// can change its answer, so the answer is that of a scan of all jets. Up to 200 jets are a single tile.
class JetTiles {
 public:
  /// Starts again with these jets, in slots from 0.
  void assign(std::span<const TiledJet> jets);

  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  [[nodiscard]] TiledJet operator[](int slot) const;

  Least least_distance();
  Least nearest_to(int slot);
  void link(int slot, int neighbour, double angle, double distance);

  /// The jet in the last slot moves to the one that is freed.
  void remove(int slot);

  struct Aftermath {
    Least nearest;
    /// The slots of the jets that lost their neighbour, or are nearer to the new jet.
    std::span<const int> affected;
  };
  /// Puts the merger's jet into its slot, and removes the one in `freed`, which is higher.
  Aftermath merge(const Merger& merger, int freed);

 private:
  struct Tile {
    int first_block = 0;
    int size = 0;
    /// Whether it is in `changed_tiles_`.
    bool changed = true;

    [[nodiscard]] int blocks() const { return (size + JetBlock::width - 1) / JetBlock::width; }
  };

  struct Place {
    unsigned tile;
    /// Counted through all blocks.
    unsigned lane;
  };

  double& at(JetBlock::Column JetBlock::*column, int slot);
  [[nodiscard]] double at(JetBlock::Column JetBlock::*column, int slot) const;
  void divide(std::span<const TiledJet> jets, std::span<int> slots, int most_jets);
  void add_tile(std::span<const TiledJet> jets, std::span<const int> slots, const Box& box);
  void write(unsigned lane, const TiledJet& jet, int slot);
  void clear(unsigned lane);
  void mark_changed(unsigned tile);
  void lay_again_if_sparse();
  /// The least that `scan` finds in the slot's own tile, and in those that `near_tiles` then lists.
  template <class Scan>
  Least scan_around(int slot, const Box& box, bool or_widest, const Scan& scan);

  const JetScans* scans_ = nullptr;
  std::vector<JetBlock> blocks_;
  std::vector<Tile> tiles_;
  std::vector<TileBlock> tile_blocks_;
  std::vector<Place> places_;
  std::vector<int> order_;
  std::vector<int> affected_;
  std::vector<int> near_tiles_;
  /// Those whose least distance must be found again.
  std::vector<unsigned> changed_tiles_;
  int size_when_laid_ = 0;
};

}  // namespace darkshower::detail
