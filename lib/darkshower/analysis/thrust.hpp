#pragma once

#include <span>

#include "darkshower/event/four_vector.hpp"

namespace darkshower {

/// The largest of the sums of +p or -p over the momenta. It points along the thrust axis, and its length is the sum of
/// |p.axis|. A branch-and-bound search over directions proves it to be the global maximum to 1e-12.
ThreeVector thrust_vector(std::span<const FourVector> momenta);

}  // namespace darkshower
