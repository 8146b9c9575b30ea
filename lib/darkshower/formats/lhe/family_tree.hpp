#pragma once

#include <algorithm>
#include <vector>

#include "darkshower/event/event.hpp"

namespace darkshower::detail {

/// The one mother, or the last of a range of copies. Otherwise -1.
inline int mother_of(const std::vector<HardParticle>& particles, int index) {
  const HardParticle& daughter = particles[index];
  if (daughter.first_mother == daughter.last_mother) return daughter.first_mother;
  for (int i = std::max(daughter.first_mother, 0) + 1; i <= daughter.last_mother; ++i) {
    if (particles[i].first_mother != i - 1 || particles[i].code != particles[i - 1].code) return -1;
  }
  return daughter.last_mother;
}

/// The resonances that a particle comes from, nearest first. The count of steps ends a loop of mothers.
inline std::vector<int> resonances_before(const std::vector<HardParticle>& particles, int index) {
  std::vector<int> found;
  for (index = mother_of(particles, index); index >= 0 && particles[index].status == HardParticle::resonance;
       index = mother_of(particles, index)) {
    if (found.size() == particles.size()) return {};
    found.push_back(index);
  }
  return found;
}

}  // namespace darkshower::detail
