#include "darkshower/analysis/neighbours/tiles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace darkshower::detail {
namespace {

constexpr unsigned width = JetBlock::width;

/// A search passes every tile and scans a few, so tiles of the order of sqrt(N) jets are the fastest.
int most_jets_of_a_tile(int jets) {
  return jets <= 200 ? jets : std::max(80, static_cast<int>(2.5 * std::sqrt(jets)));
}

/// Puts first the slots of the jets that lie low along the axis, and returns how many those are: about half. Any
/// division gives the same answers, and an exact median takes several times as long.
int halve(std::span<const TiledJet> jets, std::span<int> slots, double ThreeVector::*axis) {
  std::array<double, 9> sample{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = jets[slots[(2 * i + 1) * slots.size() / (2 * sample.size())]].direction.*axis;
  }
  std::sort(sample.begin(), sample.end());
  const double median = sample[sample.size() / 2];
  int low = 0;
  // Unlike std::partition, this has no branch to mispredict.
  for (int& slot : slots) {
    std::swap(slot, slots[low]);
    low += jets[slots[low]].direction.*axis < median ? 1 : 0;
  }
  // Equal directions must be divided too.
  const int count = static_cast<int>(slots.size());
  return std::clamp(low, count / 8, count - count / 8);
}

}  // namespace

double& JetTiles::at(JetBlock::Column JetBlock::*column, int slot) {
  return (blocks_[places_[slot].lane / width].*column)[places_[slot].lane % width];
}

double JetTiles::at(JetBlock::Column JetBlock::*column, int slot) const {
  return (blocks_[places_[slot].lane / width].*column)[places_[slot].lane % width];
}

TiledJet JetTiles::operator[](int slot) const {
  return {{at(&JetBlock::x, slot), at(&JetBlock::y, slot), at(&JetBlock::z, slot)},
          at(&JetBlock::angle, slot),
          static_cast<int>(at(&JetBlock::neighbour, slot)),
          at(&JetBlock::distance, slot)};
}

void JetTiles::write(unsigned lane, const TiledJet& jet, int slot) {
  JetBlock& block = blocks_[lane / width];
  lane %= width;
  block.x[lane] = jet.direction.x;
  block.y[lane] = jet.direction.y;
  block.z[lane] = jet.direction.z;
  block.one[lane] = 1;
  block.angle[lane] = jet.angle;
  block.neighbour[lane] = jet.neighbour;
  block.distance[lane] = jet.distance;
  block.slot[lane] = slot;
}

void JetTiles::clear(unsigned lane) {
  JetBlock& block = blocks_[lane / width];
  block.one[lane % width] = block.distance[lane % width] = far;
  block.neighbour[lane % width] = -1;
}

void JetTiles::assign(std::span<const TiledJet> jets) {
  scans_ = &jet_scans();
  size_when_laid_ = static_cast<int>(jets.size());
  tiles_.clear();
  tile_blocks_.clear();
  changed_tiles_.clear();
  places_.resize(jets.size());
  affected_.resize(jets.size());
  order_.resize(jets.size());
  std::iota(order_.begin(), order_.end(), 0);
  if (!jets.empty()) divide(jets, order_, most_jets_of_a_tile(size()));
  near_tiles_.resize(tiles_.size());
}

void JetTiles::divide(std::span<const TiledJet> jets, std::span<int> slots, int most_jets) {
  Box box{jets[slots[0]].direction, jets[slots[0]].direction};
  for (const int slot : slots) box.include(jets[slot].direction);
  if (std::ssize(slots) <= most_jets) {
    add_tile(jets, slots, box);
    return;
  }
  const ThreeVector sides = box.high - box.low;
  double ThreeVector::*longest = sides.x > sides.y ? &ThreeVector::x : &ThreeVector::y;
  if (sides.z > sides.*longest) longest = &ThreeVector::z;
  const int half = halve(jets, slots, longest);
  divide(jets, slots.first(half), most_jets);
  divide(jets, slots.subspan(half), most_jets);
}

void JetTiles::add_tile(std::span<const TiledJet> jets, std::span<const int> slots, const Box& box) {
  const unsigned number = tiles_.size();
  const Tile tile{number == 0 ? 0 : tiles_.back().first_block + tiles_.back().blocks(), static_cast<int>(slots.size())};
  tiles_.push_back(tile);
  changed_tiles_.push_back(number);
  blocks_.resize(std::max<std::size_t>(blocks_.size(), tile.first_block + tile.blocks()));
  unsigned lane = width * tile.first_block;
  double widest_angle = 0;
  for (const int slot : slots) {
    places_[slot] = {number, lane};
    write(lane++, jets[slot], slot);
    widest_angle = std::max(widest_angle, jets[slot].angle);
  }
  for (; lane % width != 0; ++lane) clear(lane);
  if (number % width == 0) tile_blocks_.emplace_back();
  tile_blocks_.back().set_box(number % width, box);
  tile_blocks_.back().widest_angle[number % width] = widest_angle;
}

void JetTiles::mark_changed(unsigned tile) {
  if (tiles_[tile].changed) return;
  tiles_[tile].changed = true;
  changed_tiles_.push_back(tile);
}

void JetTiles::lay_again_if_sparse() {
  if (tiles_.size() == 1 || 3 * size() > size_when_laid_) return;
  std::vector<TiledJet> jets(size());
  for (int slot = 0; slot < size(); ++slot) jets[slot] = (*this)[slot];
  assign(jets);
}

Least JetTiles::least_distance() {
  lay_again_if_sparse();
  if (tiles_.size() == 1) return scans_->least_distance(blocks_.data(), tiles_[0].blocks());
  for (const unsigned number : changed_tiles_) {
    Tile& tile = tiles_[number];
    const Least least = scans_->least_distance(&blocks_[tile.first_block], tile.blocks());
    tile_blocks_[number / width].distance[number % width] = least.value;
    tile_blocks_[number / width].slot[number % width] = least.slot;
    tile.changed = false;
  }
  changed_tiles_.clear();
  return scans_->least_of_tiles(tile_blocks_.data(), static_cast<int>(tile_blocks_.size()));
}

template <class Scan>
Least JetTiles::scan_around(int slot, const Box& box, bool or_widest, const Scan& scan) {
  const Tile& own = tiles_[places_[slot].tile];
  Least nearest = scan(&blocks_[own.first_block], own.blocks());
  if (tiles_.size() == 1) return nearest;
  int* const end = scans_->near_tiles(tile_blocks_.data(), static_cast<int>(tile_blocks_.size()), box, nearest.value,
                                      or_widest, near_tiles_.data());
  for (const int number : std::span(near_tiles_.data(), end)) {
    const Tile& tile = tiles_[number];
    if (&tile != &own) nearest = std::min(nearest, scan(&blocks_[tile.first_block], tile.blocks()));
  }
  return nearest;
}

Least JetTiles::nearest_to(int slot) {
  const ThreeVector direction = (*this)[slot].direction;
  return scan_around(slot, {direction, direction}, false,
                     [&](JetBlock* blocks, int count) { return scans_->nearest(blocks, count, direction, slot); });
}

void JetTiles::link(int slot, int neighbour, double angle, double distance) {
  at(&JetBlock::neighbour, slot) = neighbour;
  at(&JetBlock::angle, slot) = angle;
  at(&JetBlock::distance, slot) = distance;
  const unsigned tile = places_[slot].tile;
  double& widest_angle = tile_blocks_[tile / width].widest_angle[tile % width];
  widest_angle = std::max(widest_angle, angle);
  mark_changed(tile);
}

void JetTiles::remove(int slot) {
  const Place freed = places_[slot];
  Tile& tile = tiles_[freed.tile];
  const unsigned last_lane = width * tile.first_block + --tile.size;
  const int last_of_tile = static_cast<int>(blocks_[last_lane / width].slot[last_lane % width]);
  write(freed.lane, (*this)[last_of_tile], last_of_tile);
  places_[last_of_tile] = freed;
  clear(last_lane);
  mark_changed(freed.tile);

  places_[slot] = places_.back();
  places_.pop_back();
  if (slot == size()) return;
  at(&JetBlock::slot, slot) = slot;
  mark_changed(places_[slot].tile);
}

JetTiles::Aftermath JetTiles::merge(const Merger& merger, int freed) {
  const int kept = merger.slot;
  Box moved{merger.direction, merger.direction};
  if (tiles_.size() > 1) {
    moved.include((*this)[kept].direction);
    moved.include((*this)[freed].direction);
    // The new jet takes the lane of the nearer parent, so that the boxes grow the least.
    if (dot((*this)[freed].direction - (*this)[kept].direction, merger.direction) > 0) {
      std::swap(places_[kept], places_[freed]);
      at(&JetBlock::slot, freed) = freed;
    }
    const unsigned tile = places_[kept].tile;
    Box grown = tile_blocks_[tile / width].box(tile % width);
    grown.include(merger.direction);
    tile_blocks_[tile / width].set_box(tile % width, grown);
  }
  write(places_[kept].lane, {merger.direction}, kept);
  remove(freed);

  int* listed = affected_.data();
  const Least nearest = scan_around(
      kept, moved, true, [&](JetBlock* blocks, int count) { return scans_->meet(blocks, count, merger, listed); });
  return {nearest, {affected_.data(), listed}};
}

}  // namespace darkshower::detail
