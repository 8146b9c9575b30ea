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

/// Of the jets whose `column` holds the least of the lanes of `least`, the one in the lowest slot.
HWY_INLINE Least first_with(const JetBlock* blocks, int count, JetBlock::Column JetBlock::*column, Vector least) {
  const Vector value = hn::MinOfLanes(tag, least);
  const Vector no_slot = hn::Set(tag, std::numeric_limits<int>::max());
  Vector slot = no_slot;
  for (const JetBlock* block = blocks; block != blocks + count; ++block) {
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

Least least_distance(const JetBlock* blocks, int count) {
  Vector least = hn::Set(tag, far);
  for (const JetBlock* block = blocks; block != blocks + count; ++block) {
    for (std::size_t lane = 0; lane < JetBlock::width; lane += hn::Lanes(tag)) {
      least = hn::Min(least, load(block->distance, lane));
    }
  }
  return first_with(blocks, count, &JetBlock::distance, least);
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
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(tag, hn::Or(lost, hn::Lt(angle, load(block.angle, lane))), bits.data());
    affected |= std::uint64_t{bits[0]} << lane;
  }
  return affected;
}

Least meet(JetBlock* blocks, int count, const Merger& from, int*& affected) {
  constexpr int blocks_in_a_word = 64 / JetBlock::width;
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

}  // namespace

const JetScans* scans() {
  static constexpr JetScans all{least_distance, nearest, meet};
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
