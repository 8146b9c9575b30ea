#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <vector>

namespace darkshower {

/// Picks an item in proportion to its tickets, and changes an item's tickets, each in O(log items).
///
/// A node holds the running sums of 16 children in one cache line. Both operations treat all 16 alike, so they
/// compile to a few vector instructions and no branch.
class TicketTree {
 public:
  struct Pick {
    int item;
    /// Which of that item's tickets was drawn.
    std::int32_t ticket;
  };

  /// Starts again with tickets_of(0) to tickets_of(count - 1), in O(count).
  template <class TicketsOf>
  void assign(int count, const TicketsOf& tickets_of) {
    reserve(count);
    size_ = count;
    int nodes = fill_level(0, count, [&](int item) { return tickets_[item] = tickets_of(item); });
    for (depth_ = 1; nodes > 1; ++depth_) {
      nodes = fill_level(depth_, nodes, [&](int child) { return levels_[depth_ - 1][child].total(); });
    }
    total_ = levels_[depth_ - 1][0].total();
  }

  /// Adds an item with no tickets.
  void append() {
    if (size_ % width == 0) open_node();
    tickets_[size_++] = 0;
  }

  void set(int item, std::int32_t tickets) {
    assert(item >= 0 && item < size_ && tickets >= 0);
    const std::int32_t change = tickets - tickets_[item];
    tickets_[item] = tickets;
    total_ += change;
    for (int level = 0; level < depth_; ++level, item >>= width_bits) {
      levels_[level][item >> width_bits].add_from(item & (width - 1), change);
    }
  }

  [[nodiscard]] std::int32_t total() const { return total_; }

  /// `ticket` is in [0, total).
  [[nodiscard]] Pick pick(std::int32_t ticket) const {
    assert(ticket >= 0 && ticket < total_);
    int index = 0;
    for (int level = depth_ - 1; level >= 0; --level) {
      const Node& node = levels_[level][index];
      const int child = node.count_up_to(ticket);
      ticket -= node.sums[(child - 1) & (width - 1)] & -static_cast<std::int32_t>(child > 0);
      index = index * width + child;
    }
    return {index, ticket};
  }

 private:
  static constexpr int width_bits = 4;
  static constexpr int width = 1 << width_bits;

  /// 128 bits, which every 64-bit processor has.
  using Lanes = std::int32_t __attribute__((vector_size(16)));

  struct alignas(64) Node {
    std::array<std::int32_t, width> sums{};

    [[nodiscard]] std::int32_t total() const { return sums.back(); }
    [[nodiscard]] Lanes quarter(std::size_t index) const {
      Lanes lanes;
      std::memcpy(&lanes, &sums[4 * index], sizeof lanes);
      return lanes;
    }
    void set_quarter(std::size_t index, Lanes lanes) { std::memcpy(&sums[4 * index], &lanes, sizeof lanes); }
    /// All bits set in the lanes of a quarter that are child `first` or later.
    static Lanes from_child(int first, int quarter) { return Lanes{1, 2, 3, 4} + 4 * quarter > first; }

    void add_from(int first, std::int32_t change) {
      for (int i = 0; i < 4; ++i) set_quarter(i, quarter(i) + (from_child(first, i) & change));
    }
    void fill_from(int first, std::int32_t sum) {
      for (int i = 0; i < 4; ++i) set_quarter(i, (quarter(i) & ~from_child(first, i)) | (from_child(first, i) & sum));
    }
    [[nodiscard]] int count_up_to(std::int32_t ticket) const {
      // A true comparison is -1.
      const Lanes above =
          ((quarter(0) > ticket) + (quarter(1) > ticket)) + ((quarter(2) > ticket) + (quarter(3) > ticket));
      const Lanes halves = above + Lanes{above[2], above[3], above[0], above[1]};
      return width + (halves + Lanes{halves[1], halves[0], halves[3], halves[2]})[0];
    }
  };

  template <class SumOf>
  int fill_level(int level, int children, const SumOf& sum_of) {
    const int nodes = (children + width - 1) / width;
    for (int node = 0; node < nodes; ++node) {
      std::int32_t sum = 0;
      Node& filled = levels_[level][node];
      const int used = std::min(width, children - node * width);
      for (int i = 0; i < used; ++i) filled.sums[i] = sum += sum_of(node * width + i);
      filled.fill_from(used, sum);
    }
    return nodes;
  }

  void reserve(int count) {
    if (count <= static_cast<int>(tickets_.size())) return;
    tickets_.resize(static_cast<std::size_t>(count / width + 1) * 2 * width);
    std::size_t nodes = tickets_.size();
    for (std::vector<Node>& level : levels_) level.resize(nodes = nodes / width + 1);
  }

  /// Clears the nodes that item size_ is the first to use, and adds a root if the tree is full.
  void open_node() {
    reserve(size_ + 1);
    if (size_ == 1 << (width_bits * depth_)) levels_[depth_++][0].sums.fill(total_);
    int level = 0;
    for (int index = size_; index % width == 0; index /= width) levels_[level++][index / width] = {};
  }

  std::vector<std::int32_t> tickets_;
  /// Leaves first. Six levels hold 16 million items.
  std::array<std::vector<Node>, 6> levels_;
  int depth_ = 0;
  int size_ = 0;
  std::int32_t total_ = 0;
};

}  // namespace darkshower
