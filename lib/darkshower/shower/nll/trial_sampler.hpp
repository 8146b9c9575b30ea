#pragma once

#include <array>

#include "darkshower/shower/model.hpp"
#include "darkshower/shower/nll/colour_segments.hpp"
#include "darkshower/shower/nll/first_branching.hpp"
#include "darkshower/shower/nll/kernels.hpp"
#include "darkshower/shower/nll/overestimate.hpp"
#include "darkshower/shower/scalar_decay.hpp"
#include "darkshower/shower/vector_decay.hpp"

namespace darkshower::detail::nll {

/// What the rates depend on, beside the partons.
struct SingletState {
  Total total;
  ColourSegments segments;
  bool awaits_matrix_element = false;
  bool is_scalar = false;
};

/// In its dipole, i is the colour end and j the anticolour end.
struct Trial {
  int dipole;
  /// The flavour of g -> q qbar, or 0 for gluon emission.
  int flavour;
  DipoleFrame frame;
  Emission emission;
  /// As the colour segments hold it.
  double rapidity = 0;
  double weight = 0;
  /// The part of the weight that belongs to end i.
  double weight_i = 0;
  double room = 0;
};

/// Turns a ticket into a trial branching with its veto weight.
class TrialSampler {
 public:
  TrialSampler(const ShowerConfig& config, const Coupling& coupling)
      : overestimate_(config, coupling), colour_shares_(colour_shares_of(config)), splittings_(config.theory) {}

  [[nodiscard]] const Overestimate& overestimate() const { return overestimate_; }

  Trial sample(const ColourChains& chains, const SingletState& state, TicketTree::Pick pick, const Band& band,
               double pt2, RandomStream& random) const {
    const auto [dipole, ticket] = pick;
    const TrialRange& range = overestimate_.range(chains[dipole].reach, band);
    if (ticket < 2 * range.emission_tickets) {
      const double over_edge = 1 + overestimate_.relative_width() * random.uniform();
      const Share share{(ticket & 1) == 0, overestimate_.lower_edge(ticket >> 1) * over_edge, 1 / over_edge};
      return state.awaits_matrix_element ? exact_trial(chains, state, dipole, share, pt2)
                                         : emission_trial(chains, state, dipole, share, pt2);
    }
    const auto [at_i, flavour, inverse_bound] = splittings_.sample(chains, pick, range, band, random);
    const Share share{at_i, 1 - range.xi_span * random.uniform(), inverse_bound};
    return splitting_trial(chains, state, dipole, flavour, share, pt2);
  }

 private:
  /// What a ticket draws: a, or else b.
  struct Share {
    bool is_a;
    double value;
    /// Turns the kernel into the veto weight.
    double inverse_bound;

    [[nodiscard]] Emission emission(double pt2, double reach) const {
      // The division need not wait for pT, which is the last to be known.
      const std::array shares{pt2 * (1 / (value * reach)), value};
      return {shares[is_a ? 1 : 0], shares[is_a ? 0 : 1], pt2};
    }
  };

  /// Sets all but the weights and the room. Returns f, the share of end i: the dipole is divided where the emission is
  /// as near to one end as to the other, in the singlet's rest frame.
  static double place(Trial& trial, const ColourChains& chains, const SingletState& state, const Share& share,
                      double pt2) {
    const Leg& i = chains[trial.dipole].leg;
    const Leg& j = chains[chains[trial.dipole].next].leg;
    const double reach = chains[trial.dipole].reach;
    trial.frame = i.inverse_gamma2 + j.inverse_gamma2 == 0 ? DipoleFrame{reach} : DipoleFrame::of(i, j);
    trial.emission = share.emission(pt2, reach);
    const double energy_i = energy_in(state.total.velocity, i);
    const double energy_j = energy_in(state.total.velocity, j);
    const double along_i = trial.emission.a * trial.frame.n_i(energy_i, energy_j);
    const double along_j = trial.emission.b * trial.frame.n_j(energy_i, energy_j);
    // exp |eta| is twice the larger of these over pT.
    const double larger = std::max(along_i, along_j);
    trial.rapidity = std::copysign(4 * larger * larger / pt2, along_i - along_j);
    return along_i / (along_i + along_j);
  }

  /// The drawn share must be the larger one, or the other half of the dipole would count this emission too.
  static double emission_room(const Share& share, const Emission& emission) {
    return std::min(share.value - (share.is_a ? emission.b : emission.a), 1 - share.value);
  }

  [[nodiscard]] Trial emission_trial(const ColourChains& chains, const SingletState& state, int dipole,
                                     const Share& share, double pt2) const {
    Trial trial{dipole, 0, {}, {}};
    const double f = place(trial, chains, state, share, pt2);
    const double a = trial.emission.a;
    const double b = trial.emission.b;
    DeadCones cones;
    if (!trial.frame.is_massless()) {
      cones = DeadCones::of(a, b, trial.frame.mu_i, trial.frame.mu_j);
      // A heavy parent has the eikonal term alone.
      if (chains.is_parent(chains[dipole].flavour)) cones.i = 0;
      if (chains.is_parent(chains[chains[dipole].next].flavour)) cones.j = 0;
    }
    const double scale =
        share.inverse_bound * colour_shares_[state.segments.has_quark_factor(chains, dipole, trial.rapidity) ? 0 : 1];
    const bool j_is_gluon = chains[chains[dipole].next].flavour == 0;
    trial.weight_i = scale * f * gluon_emission(chains[dipole].flavour == 0, a, cones.eikonal, cones.i);
    trial.weight = trial.weight_i + scale * (1 - f) * gluon_emission(j_is_gluon, b, cones.eikonal, cones.j);
    trial.room = emission_room(share, trial.emission);
    return trial;
  }

  static Trial splitting_trial(const ColourChains& chains, const SingletState& state, int dipole, int flavour,
                               const Share& share, double pt2) {
    Trial trial{dipole, flavour, {}, {}};
    const double f = place(trial, chains, state, share, pt2);
    trial.weight =
        share.inverse_bound * (share.is_a ? f : 1 - f) * gluon_to_quarks(share.value, pt2, chains.mass2(flavour));
    trial.weight_i = share.is_a ? trial.weight : 0;
    trial.room = 1 - std::max(trial.emission.a, trial.emission.b);
    return trial;
  }

  /// Here a and b are 1 less the energy fractions of the quark and the antiquark, and the reach is the squared mass.
  [[nodiscard]] Trial exact_trial(const ColourChains& chains, const SingletState& state, int dipole, const Share& share,
                                  double pt2) const {
    const double mass2 = chains[dipole].reach;
    Trial trial{dipole, 0, {mass2}, share.emission(pt2, mass2)};
    const double a = trial.emission.a;
    const double b = trial.emission.b;
    const double rho = chains.mass2(chains[dipole].flavour) / mass2;
    trial.rapidity = a > b ? a / b : -b / a;
    const double numerator = state.is_scalar ? scalar_decay_numerator(a, b, rho) : vector_decay_numerator(a, b, rho);
    trial.weight = share.inverse_bound * colour_shares_[0] * numerator;
    trial.weight_i = trial.weight * a / (a + b);
    trial.room = std::min(emission_room(share, trial.emission), three_body_room(a, b, rho));
    return trial;
  }

  Overestimate overestimate_;
  /// CF and Nc/2, over the bound on twice either.
  std::array<double, 2> colour_shares_;
  SplittingSampler splittings_;
};

}  // namespace darkshower::detail::nll
