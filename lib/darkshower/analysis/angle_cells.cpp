#include "darkshower/analysis/angle_cells.hpp"

#include <cassert>
#include <limits>
#include <utility>

namespace darkshower::detail {

AngleCells::AngleCells(std::vector<double> cuts) : ends_(std::move(cuts)), first_cells_(highest_key - lowest_key + 1) {
  std::erase_if(ends_, [](double cut) { return !(cut > 0); });
  ends_.push_back(std::numeric_limits<double>::min());
  std::sort(ends_.begin(), ends_.end());
  ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
  ends_.push_back(std::numeric_limits<double>::quiet_NaN());
  assert(ends_.size() <= std::numeric_limits<std::uint16_t>::max());
  std::uint16_t cell = 0;
  for (std::int64_t key = lowest_key + 1; key <= highest_key; ++key) {
    while (std::bit_cast<double>(key << dropped_bits) >= ends_[cell]) ++cell;
    first_cells_[key - lowest_key] = cell;
  }
}

double AngleCells::middle(std::size_t cell) const {
  if (cell == 0) return 0;
  const double start = ends_[cell - 1];
  const double middle = (start + ends_[cell]) / 2;
  return middle < ends_[cell] ? middle : start;
}

}  // namespace darkshower::detail
