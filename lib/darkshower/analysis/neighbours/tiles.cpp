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

void JetTiles::Box::include(const ThreeVector& point) {
  low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
  high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
}

double JetTiles::Box::least_angle_to(const Box& other) const {
  constexpr double rounding = 1e-14;
  const ThreeVector above = low - other.high;
  const ThreeVector under = other.low - high;
  // x + |x| is twice the positive part, and takes no branch.
  const auto twice_gap = [](double a, double b) { return std::max(a, b) + std::abs(std::max(a, b)); };
  return norm2({twice_gap(above.x, under.x), twice_gap(above.y, under.y), twice_gap(above.z, under.z)}) / 8 - rounding;
}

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
  places_.resize(jets.size());
  affected_.resize(jets.size());
  order_.resize(jets.size());
  std::iota(order_.begin(), order_.end(), 0);
  if (!jets.empty()) divide(jets, order_, most_jets_of_a_tile(size()));
}

void JetTiles::divide(std::span<const TiledJet> jets, std::span<int> slots, int most_jets) {
  Tile tile{tiles_.empty() ? 0 : tiles_.back().first_block + tiles_.back().blocks(), static_cast<int>(slots.size())};
  tile.box = {jets[slots[0]].direction, jets[slots[0]].direction};
  for (const int slot : slots) tile.box.include(jets[slot].direction);
  if (tile.size > most_jets) {
    const ThreeVector sides = tile.box.high - tile.box.low;
    double ThreeVector::*longest = sides.x > sides.y ? &ThreeVector::x : &ThreeVector::y;
    if (sides.z > sides.*longest) longest = &ThreeVector::z;
    const int half = halve(jets, slots, longest);
    divide(jets, slots.first(half), most_jets);
    divide(jets, slots.subspan(half), most_jets);
    return;
  }
  blocks_.resize(std::max<std::size_t>(blocks_.size(), tile.first_block + tile.blocks()));
  unsigned lane = width * tile.first_block;
  for (const int slot : slots) {
    places_[slot] = {static_cast<int>(tiles_.size()), lane};
    write(lane++, jets[slot], slot);
    tile.widest_angle = std::max(tile.widest_angle, jets[slot].angle);
  }
  for (; lane % width != 0; ++lane) clear(lane);
  tiles_.push_back(tile);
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
  Least least;
  for (Tile& tile : tiles_) {
    if (tile.changed) tile.least = scans_->least_distance(&blocks_[tile.first_block], tile.blocks());
    tile.changed = false;
    least = std::min(least, tile.least);
  }
  return least;
}

Least JetTiles::nearest_to(int slot) {
  const ThreeVector direction = (*this)[slot].direction;
  const auto scan = [&](const Tile& tile) {
    return scans_->nearest(&blocks_[tile.first_block], tile.blocks(), direction, slot);
  };
  const Tile& own = tiles_[places_[slot].tile];
  Least nearest = scan(own);
  for (const Tile& tile : tiles_) {
    if (&tile != &own && tile.box.least_angle_to({direction, direction}) <= nearest.value) {
      nearest = std::min(nearest, scan(tile));
    }
  }
  return nearest;
}

void JetTiles::link(int slot, int neighbour, double angle, double distance) {
  at(&JetBlock::neighbour, slot) = neighbour;
  at(&JetBlock::angle, slot) = angle;
  at(&JetBlock::distance, slot) = distance;
  Tile& tile = tiles_[places_[slot].tile];
  tile.widest_angle = std::max(tile.widest_angle, angle);
  tile.changed = true;
}

void JetTiles::remove(int slot) {
  const Place freed = places_[slot];
  Tile& tile = tiles_[freed.tile];
  const unsigned last_lane = width * tile.first_block + --tile.size;
  const int last_of_tile = static_cast<int>(blocks_[last_lane / width].slot[last_lane % width]);
  write(freed.lane, (*this)[last_of_tile], last_of_tile);
  places_[last_of_tile] = freed;
  clear(last_lane);
  tile.changed = true;

  places_[slot] = places_.back();
  places_.pop_back();
  if (slot == size()) return;
  at(&JetBlock::slot, slot) = slot;
  tiles_[places_[slot].tile].changed = true;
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
    tiles_[places_[kept].tile].box.include(merger.direction);
  }
  write(places_[kept].lane, {merger.direction}, kept);
  remove(freed);

  int* listed = affected_.data();
  const auto meet = [&](const Tile& tile) {
    return scans_->meet(&blocks_[tile.first_block], tile.blocks(), merger, listed);
  };
  const Tile& own = tiles_[places_[kept].tile];
  Least nearest = meet(own);
  for (const Tile& tile : tiles_) {
    if (&tile != &own && tile.box.least_angle_to(moved) <= std::max(nearest.value, tile.widest_angle)) {
      nearest = std::min(nearest, meet(tile));
    }
  }
  return {nearest, {affected_.data(), listed}};
}

}  // namespace darkshower::detail
