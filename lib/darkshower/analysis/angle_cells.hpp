#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace darkshower::detail {

/// Parts the angles at some cuts, and finds an angle's cell from its leading bits. Cell 0 holds only the angle 0.
class AngleCells {
 public:
  /// In any order. A cell includes its lower cut.
  explicit AngleCells(std::vector<double> cuts);

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  /// The last cell has no end, and stands at its start.
  [[nodiscard]] double middle(std::size_t cell) const;

  [[nodiscard]] std::size_t locate(double angle) const {
    std::size_t cell = first_cells_[std::clamp(key_of(angle), lowest_key, highest_key) - lowest_key];
    // Few keys have a cut among their angles, so this is well predicted.
    while (angle >= ends_[cell]) ++cell;
    return cell;
  }

  bool operator==(const AngleCells& other) const {
    return std::equal(ends_.begin(), ends_.end() - 1, other.ends_.begin(), other.ends_.end() - 1);
  }

 private:
  /// A key is the exponent and seven more bits.
  static constexpr int dropped_bits = 45;
  static constexpr std::int64_t lowest_key = std::bit_cast<std::int64_t>(0x1p-50) >> dropped_bits;
  static constexpr std::int64_t highest_key = std::bit_cast<std::int64_t>(0x1p4) >> dropped_bits;

  static std::int64_t key_of(double angle) { return std::bit_cast<std::int64_t>(angle) >> dropped_bits; }

  /// The last is NaN, which no angle reaches.
  std::vector<double> ends_;
  /// By key, the cell of its smallest angle.
  std::vector<std::uint16_t> first_cells_;
};

}  // namespace darkshower::detail
