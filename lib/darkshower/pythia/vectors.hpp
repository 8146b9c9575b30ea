#pragma once

#include <Pythia8/Basics.h>

#include "darkshower/event/four_vector.hpp"

namespace darkshower::detail {

inline FourVector our_vector(const Pythia8::Vec4& k) {
  return {{k.px(), k.py(), k.pz()}, k.e()};
}

inline Pythia8::Vec4 pythia_vector(const FourVector& k) {
  return {k.p.x, k.p.y, k.p.z, k.e};
}

}  // namespace darkshower::detail
