#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "darkshower/shower/azimuth_sampler.hpp"
#include "darkshower/shower/bands.hpp"
#include "darkshower/shower/colour_chains.hpp"
#include "darkshower/shower/ticket_tree.hpp"

/// What the models of the shower have in common. engine.hpp says what a model is.
namespace darkshower::detail {

/// What the history records of a branching, beside its momenta.
struct BranchingRoles {
  bool colour_end_radiates;
  double xi;
};

/// Those that a band has open come first.
inline std::vector<int> flavours_by_mass(const Theory& theory) {
  std::vector<int> flavours(theory.nf);
  std::iota(flavours.begin(), flavours.end(), 1);
  std::stable_sort(flavours.begin(), flavours.end(), [&](int a, int b) { return theory.mass(a) < theory.mass(b); });
  return flavours;
}

/// Whether the first branching takes the exact rate of vector -> q qbar g.
inline bool has_matrix_element(const Singlet& singlet) {
  const std::vector<Parton>& hard = singlet.hard_partons;
  return hard.size() == 2 && !hard[0].is_gluon() && hard[0].mass == hard[1].mass;
}

/// 0, 1 or 2. It is not defined for a parton that starts no dipole.
inline int gluon_ends(const ColourChains& chains, int dipole) {
  const ColourChains::Link& link = chains[dipole];
  return (link.flavour == 0 ? 1 : 0) + (chains[std::max(link.next, 0)].flavour == 0 ? 1 : 0);
}

}  // namespace darkshower::detail
