#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "darkshower/event/random_stream.hpp"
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

/// Whether the first branching takes the exact rate of the singlet's decay to q qbar g.
inline bool has_matrix_element(const Singlet& singlet) {
  const std::vector<Parton>& hard = singlet.hard_partons;
  return hard.size() == 2 && singlet.parents.empty() && !hard[0].is_gluon() && hard[0].mass == hard[1].mass;
}

/// 0, 1 or 2. It is not defined for a parton that starts no dipole.
inline int gluon_ends(const ColourChains& chains, int dipole) {
  const ColourChains::Link& link = chains[dipole];
  return (link.flavour == 0 ? 1 : 0) + (chains[std::max(link.next, 0)].flavour == 0 ? 1 : 0);
}

/// A dipole's tickets are, in order: gluon emission at each end in turn, then g -> q qbar from each gluon end.
inline std::int32_t tickets_of(const ColourChains& chains, int dipole, const TrialRange& range, const Band& band) {
  if (band.open_flavours == 0) return 2 * range.emission_tickets;
  return 2 * range.emission_tickets + gluon_ends(chains, dipole) * range.splitting_tickets(band);
}

/// Draws which gluon splits, and into which flavour, for a ticket of g -> q qbar.
class SplittingSampler {
 public:
  struct Splitting {
    bool at_colour_end;
    int flavour;
    /// Turns a kernel of at most 1 into the veto weight.
    double inverse_bound;
  };

  explicit SplittingSampler(const Theory& theory) : flavours_by_mass_(theory.nf) {
    std::iota(flavours_by_mass_.begin(), flavours_by_mass_.end(), 1);
    std::stable_sort(flavours_by_mass_.begin(), flavours_by_mass_.end(),
                     [&](int a, int b) { return theory.mass(a) < theory.mass(b); });
  }

  Splitting sample(const ColourChains& chains, TicketTree::Pick pick, const TrialRange& range, const Band& band,
                   RandomStream& random) const {
    const std::int32_t per_end = range.splitting_tickets(band);
    return {chains[pick.item].flavour == 0 && pick.ticket - 2 * range.emission_tickets < per_end,
            flavours_by_mass_[random.below(band.open_flavours)], range.xi_span * band.splitting_density / per_end};
  }

 private:
  std::vector<int> flavours_by_mass_;
};

}  // namespace darkshower::detail
