#pragma once

namespace darkshower {

/// The edge of the region where `holds` is true, to rounding. It must be true at `inside` and false at `outside`.
/// It takes a predicate because the functions searched are undefined or infinite on one side.
template <class Predicate>
double last_true(const Predicate& holds, double inside, double outside) {
  for (int halving = 0; halving < 64; ++halving) {
    const double middle = (inside + outside) / 2;
    (holds(middle) ? inside : outside) = middle;
  }
  return inside;
}

}  // namespace darkshower
