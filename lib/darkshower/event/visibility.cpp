#include "darkshower/event/visibility.hpp"

#include <cmath>

#include "darkshower/event/hadron.hpp"

namespace darkshower::detail {

bool comes_from_meson(std::span<const Descendant> particles, int index) {
  // The mothers of a damaged file can run in a circle.
  constexpr int most_generations = 100;
  for (int generation = 0; generation < most_generations; ++generation) {
    index = particles[index].mother;
    if (index < 0 || !is_dark_code(particles[index].code)) return false;
    if (is_meson_code(particles[index].code)) return true;
  }
  return false;
}

double invisible_fraction(std::span<const Descendant> particles) {
  double all = 0;
  double unseen = 0;
  for (int i = 0; i < std::ssize(particles); ++i) {
    const Descendant& particle = particles[i];
    // The energy is counted where it leaves the dark sector, or stays in it for good.
    if (particle.fate == Descendant::Fate::decayed && is_dark_code(particle.code)) continue;
    if (!is_meson_code(particle.code) && !comes_from_meson(particles, i)) continue;
    all += particle.energy;
    unseen += particle.fate == Descendant::Fate::unseen ? particle.energy : 0;
  }
  return all > 0 ? unseen / all : NAN;
}

}  // namespace darkshower::detail
