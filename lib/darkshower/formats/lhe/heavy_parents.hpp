#pragma once

#include <vector>

#include "darkshower/event/event.hpp"

namespace darkshower::detail {

/// The resonances out of which one colour line of a singlet leads, whatever their codes. Its partons must have their
/// tags. None if some resonance has two such lines, as an adjoint does, or has one and also decays to another singlet.
std::vector<HeavyParent> heavy_parents_of(const std::vector<HardParticle>& particles, int singlet);

}  // namespace darkshower::detail
