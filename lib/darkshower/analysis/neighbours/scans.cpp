#include "darkshower/analysis/neighbours/scans.hpp"

#include <bit>
#include <cstdint>
#include <limits>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "darkshower/analysis/neighbours/scans.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace darkshower::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, JetBlock::width>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;

HWY_INLINE Vector load(const JetBlock::Column& column, std::size_t lane) {
  return hn::Load(tag, &column[lane]);
}

constexpr int blocks_in_a_word = 64 / JetBlock::width;

HWY_INLINE std::uint64_t bits_of(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(tag, mask, bits.data());
  return bits[0];
}

/// Of the jets whose `column` holds the least of the lanes of `least`, the one in the lowest slot.
template <class Block>
HWY_INLINE Least first_with(const Block* blocks, int count, JetBlock::Column Block::*column, Vector least) {
  const Vector value = hn::MinOfLanes(tag, least);
  const Vector no_slot = hn::Set(tag, std::numeric_limits<int>::max());
  Vector slot = no_slot;
  for (const Block* block = blocks; block != blocks + count; ++block) {
    for (std::size_t lane = 0; lane < JetBlock::width; lane += hn::Lanes(tag)) {
      slot = hn::Min(slot, hn::IfThenElse(hn::Eq(load(block->*column, lane), value), load(block->slot, lane), no_slot));
    }
  }
  return {hn::GetLane(value), static_cast<int>(hn::GetLane(hn::MinOfLanes(tag, slot)))};
}

HWY_INLINE Vector scan(JetBlock& block, std::size_t lane, const ThreeVector& direction, int own_slot) {
  Vector angle = hn::Sub(load(block.one, lane), hn::Mul(hn::Set(tag, direction.x), load(block.x, lane)));
  angle = hn::Sub(angle, hn::Mul(hn::Set(tag, direction.y), load(block.y, lane)));
  angle = hn::Sub(angle, hn::Mul(hn::Set(tag, direction.z), load(block.z, lane)));
  angle = hn::IfThenElse(hn::Eq(load(block.slot, lane), hn::Set(tag, own_slot)), hn::Set(tag, far), angle);
  hn::Store(angle, tag, &block.scanned[lane]);
  return angle;
}

template <class Block>
Least least_distance(const Block* blocks, int count) {
  Vector least = hn::Set(tag, far);
  for (const Block* block = blocks; block != blocks + count; ++block) {
    for (std::size_t lane = 0; lane < JetBlock::width; lane += hn::Lanes(tag)) {
      least = hn::Min(least, load(block->distance, lane));
    }
  }
  return first_with(blocks, count, &Block::distance, least);
}

Least nearest(JetBlock* blocks, int count, const ThreeVector& from, int own_slot) {
  const ThreeVector direction = from;
  Vector least = hn::Set(tag, far);
  for (JetBlock* block = blocks; block != blocks + count; ++block) {
    for (std::size_t lane = 0; lane < JetBlock::width; lane += hn::Lanes(tag)) {
      least = hn::Min(least, scan(*block, lane, direction, own_slot));
    }
  }
  return first_with(blocks, count, &JetBlock::scanned, least);
}

/// A bit for each jet of the block that the merger affects.
HWY_INLINE std::uint64_t meet_block(JetBlock& block, const Merger& merger, Vector& least) {
  std::uint64_t affected = 0;
  for (std::size_t lane = 0; lane < JetBlock::width; lane += hn::Lanes(tag)) {
    const Vector angle = scan(block, lane, merger.direction, merger.slot);
    least = hn::Min(least, angle);
    const Vector neighbour = load(block.neighbour, lane);
    const auto lost =
        hn::Or(hn::Eq(neighbour, hn::Set(tag, merger.first)), hn::Eq(neighbour, hn::Set(tag, merger.second)));
    affected |= bits_of(hn::Or(lost, hn::Lt(angle, load(block.angle, lane)))) << lane;
  }
  return affected;
}

Least meet(JetBlock* blocks, int count, const Merger& from, int*& affected) {
  const Merger merger = from;
  Vector least = hn::Set(tag, far);
  for (int first = 0; first < count; first += blocks_in_a_word) {
    std::uint64_t bits = 0;
    for (int i = 0; i < std::min(blocks_in_a_word, count - first); ++i) {
      bits |= meet_block(blocks[first + i], merger, least) << (i * JetBlock::width);
    }
    for (; bits != 0; bits &= bits - 1) {
      const int lane = std::countr_zero(bits);
      *affected++ = static_cast<int>(blocks[first + lane / JetBlock::width].slot[lane % JetBlock::width]);
    }
  }
  return first_with(blocks, count, &JetBlock::scanned, least);
}

/// No directions in a tile and in the box have so small a 1 - cos, whatever the rounding.
HWY_INLINE Vector angle_under(const TileBlock& block, std::size_t lane, const Box& box) {
  constexpr double rounding = 1e-14;
  const std::array low{box.low.x, box.low.y, box.low.z};
  const std::array high{box.high.x, box.high.y, box.high.z};
  Vector squares = hn::Zero(tag);
  for (int axis = 0; axis < 3; ++axis) {
    const Vector above = hn::Sub(load(block.low[axis], lane), hn::Set(tag, high[axis]));
    const Vector under = hn::Sub(hn::Set(tag, low[axis]), load(block.high[axis], lane));
    const Vector gap = hn::Max(hn::Max(above, under), hn::Zero(tag));
    squares = hn::Add(squares, hn::Mul(gap, gap));
  }
  return hn::Sub(hn::Mul(squares, hn::Set(tag, 0.5)), hn::Set(tag, rounding));
}

int* near_tiles(const TileBlock* blocks, int count, const Box& box, double angle, bool or_widest, int* list) {
  for (int first = 0; first < count; first += blocks_in_a_word) {
    std::uint64_t bits = 0;
    for (int i = 0; i < std::min(blocks_in_a_word, count - first); ++i) {
      const TileBlock& block = blocks[first + i];
      for (std::size_t lane = 0; lane < JetBlock::width; lane += hn::Lanes(tag)) {
        Vector limit = hn::Set(tag, angle);
        if (or_widest) limit = hn::Max(limit, load(block.widest_angle, lane));
        bits |= bits_of(hn::Lt(angle_under(block, lane, box), limit)) << (i * JetBlock::width + lane);
      }
    }
    for (; bits != 0; bits &= bits - 1) *list++ = first * JetBlock::width + std::countr_zero(bits);
  }
  return list;
}

}  // namespace

const JetScans* scans() {
  static constexpr JetScans all{least_distance<JetBlock>, least_distance<TileBlock>, nearest, meet, near_tiles};
  return &all;
}

}  // namespace darkshower::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace darkshower::detail {

HWY_EXPORT(scans);

const JetScans& jet_scans() {
  return *HWY_DYNAMIC_DISPATCH(scans)();
}

}  // namespace darkshower::detail
#endif
