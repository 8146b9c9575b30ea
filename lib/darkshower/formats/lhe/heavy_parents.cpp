#include "darkshower/formats/lhe/heavy_parents.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "darkshower/formats/lhe/family_tree.hpp"

namespace darkshower::detail {
namespace {

using Particles = std::vector<HardParticle>;

/// The resonances with one open line. Nothing if one has more.
std::optional<std::set<int>> coloured_resonances(const Particles& particles, int singlet) {
  std::map<int, std::set<int>> open_tags;
  for (int i = 0; i < std::ssize(particles); ++i) {
    if (particles[i].singlet != singlet) continue;
    for (const int resonance : resonances_before(particles, i)) {
      for (const int tag : {particles[i].colour, particles[i].anticolour}) {
        if (tag != 0 && open_tags[resonance].erase(tag) == 0) open_tags[resonance].insert(tag);
      }
    }
  }
  std::set<int> coloured;
  for (const auto& [resonance, tags] : open_tags) {
    if (tags.size() > 1) return std::nullopt;
    if (tags.size() == 1) coloured.insert(resonance);
  }
  return coloured;
}

/// Of the resonances that a particle comes from, the nearest that is one of `candidates`, or -1.
int nearest_of(const std::set<int>& candidates, const Particles& particles, int index) {
  for (const int resonance : resonances_before(particles, index)) {
    if (candidates.contains(resonance)) return resonance;
  }
  return -1;
}

}  // namespace

std::vector<HeavyParent> heavy_parents_of(const Particles& particles, int singlet) {
  const std::set<int> coloured = coloured_resonances(particles, singlet).value_or(std::set<int>());
  if (coloured.empty()) return {};
  // One with nothing to share its momentum with is a copy, or leaves all to its dark partons.
  std::set<int> decaying;
  for (int i = 0; i < std::ssize(particles); ++i) {
    const int source = nearest_of(coloured, particles, i);
    if (source < 0 || particles[i].status != HardParticle::outgoing || particles[i].singlet == singlet) continue;
    if (particles[i].singlet >= 0) return {};
    decaying.insert(source);
  }
  std::vector<int> order(decaying.begin(), decaying.end());
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return resonances_before(particles, a).size() < resonances_before(particles, b).size();
  });
  const auto place_of = [&](int resonance) {
    return resonance < 0 ? -1 : static_cast<int>(std::find(order.begin(), order.end(), resonance) - order.begin());
  };
  std::vector<HeavyParent> parents;
  parents.reserve(order.size());
  for (const int resonance : order)
    parents.push_back({resonance, place_of(nearest_of(decaying, particles, resonance))});
  int parton = 0;
  for (int i = 0; i < std::ssize(particles); ++i) {
    const int place = place_of(nearest_of(decaying, particles, i));
    if (particles[i].singlet == singlet) {
      if (place >= 0) parents[place].hard_partons.push_back(parton);
      ++parton;
    } else if (place >= 0 && !coloured.contains(i)) {
      parents[place].others.push_back(i);
    }
  }
  return parents;
}

}  // namespace darkshower::detail
