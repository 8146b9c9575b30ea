#pragma once

#include <array>
#include <span>

#include "darkshower/shower/model.hpp"
#include "darkshower/shower/nll/colour_segments.hpp"
#include "darkshower/shower/nll/first_branching.hpp"
#include "darkshower/shower/nll/kernels.hpp"
#include "darkshower/shower/nll/overestimate.hpp"
#include "darkshower/shower/vector_decay.hpp"

namespace darkshower::detail {

/// The shower with global recoil and colour segments, after PanGlobal with beta = 0 (arXiv:2002.11114), as a model for
/// the Engine. docs/nll.md defines it. In a dipole, i is the colour end and j the anticolour end.
class NllModel {
 public:
  struct Trial {
    int dipole;
    /// The flavour of g -> q qbar, or 0 for gluon emission.
    int flavour;
    nll::DipoleFrame frame;
    nll::Emission emission;
    /// As the colour segments hold it.
    double rapidity = 0;
    double weight = 0;
    /// The part of the weight that belongs to end i.
    double weight_i = 0;
    double room = 0;
  };

  NllModel(const ShowerConfig& config, const Coupling& coupling);

  [[nodiscard]] const nll::Overestimate& overestimate() const { return overestimate_; }

  /// Takes the partons to the singlet's rest frame.
  void start(const Singlet& singlet, ColourChains& chains);
  /// Boosts the partons and their history, so that the singlet has its four-momentum again.
  static void finish(Singlet& singlet, std::span<Parton> partons, std::span<Branching> history);

  static void update_reach(ColourChains& chains, int dipole) {
    ColourChains::Link& link = chains[dipole];
    link.reach = link.next == ColourChains::none ? 0 : nll::DipoleFrame::of(link.leg, chains[link.next].leg).s;
  }

  [[nodiscard]] std::int32_t tickets_of(const ColourChains& chains, int dipole, const Band& band) const {
    const nll::Overestimate::Range& range = overestimate_.range(chains[dipole].reach, band);
    if (band.open_flavours == 0) return 2 * range.emission_tickets;
    return 2 * range.emission_tickets + gluon_ends(chains, dipole) * range.splitting_tickets(band);
  }

  /// A dipole's tickets are, in order: gluon emission in each half, then g -> q qbar from each gluon end.
  Trial draw(const ColourChains& chains, TicketTree::Pick pick, const Band& band, double pt2,
             RandomStream& random) const {
    const auto [dipole, ticket] = pick;
    const nll::Overestimate::Range& range = overestimate_.range(chains[dipole].reach, band);
    if (ticket < 2 * range.emission_tickets) {
      const double over_edge = 1 + overestimate_.relative_width() * random.uniform();
      const Share share{(ticket & 1) == 0, overestimate_.lower_edge(ticket >> 1) * over_edge, 1 / over_edge};
      return awaits_matrix_element_ ? exact_trial(chains, dipole, share, pt2)
                                    : emission_trial(chains, dipole, share, pt2);
    }
    const std::int32_t per_end = range.splitting_tickets(band);
    const bool at_i = chains[dipole].flavour == 0 && ticket - 2 * range.emission_tickets < per_end;
    const int flavour = flavours_by_mass_[random.below(band.open_flavours)];
    const Share share{at_i, 1 - range.share_span * random.uniform(),
                      range.share_span * band.splitting_density / per_end};
    return splitting_trial(chains, dipole, flavour, share, pt2);
  }

  std::optional<BranchingRoles> branch(ColourChains& chains, const Trial& trial, double luck,
                                       AzimuthSampler::Azimuth azimuth) {
    const bool i_radiates = luck < trial.weight_i;
    const std::optional<nll::Daughters> daughters = daughters_of(chains, trial, i_radiates, luck, azimuth);
    if (!daughters) return std::nullopt;
    Leg& i = chains[trial.dipole].leg;
    Leg& j = chains[chains[trial.dipole].next].leg;
    total_.take_recoil(i, j, *daughters);
    i = (*daughters)[0];
    j = (*daughters)[1];
    if (trial.flavour == 0) {
      segments_.emit_gluon(chains, trial.dipole, trial.rapidity);
    } else {
      segments_.split_gluon(chains, trial.dipole, i_radiates, trial.rapidity);
    }
    chains.insert(trial.dipole, i_radiates, (*daughters)[2], trial.flavour);
    awaits_matrix_element_ = false;
    return BranchingRoles{i_radiates, 1 - (i_radiates ? trial.emission.a : trial.emission.b)};
  }

 private:
  /// What a ticket draws: a, or else b.
  struct Share {
    bool is_a;
    double value;
    /// Turns the kernel into the veto weight.
    double inverse_bound;

    [[nodiscard]] nll::Emission emission(double pt2, double reach) const {
      // The division need not wait for pT, which is the last to be known.
      const std::array shares{pt2 * (1 / (value * reach)), value};
      return {shares[is_a ? 1 : 0], shares[is_a ? 0 : 1], pt2};
    }
  };

  /// Sets all but the weights and the room. Returns f, the share of end i: the dipole is divided where the emission is
  /// as near to one end as to the other, in the singlet's rest frame.
  double place(Trial& trial, const ColourChains& chains, const Share& share, double pt2) const {
    const Leg& i = chains[trial.dipole].leg;
    const Leg& j = chains[chains[trial.dipole].next].leg;
    const double reach = chains[trial.dipole].reach;
    trial.frame = i.inverse_gamma2 + j.inverse_gamma2 == 0 ? nll::DipoleFrame{reach} : nll::DipoleFrame::of(i, j);
    trial.emission = share.emission(pt2, reach);
    const double energy_i = nll::energy_in(total_.velocity, i);
    const double energy_j = nll::energy_in(total_.velocity, j);
    const double along_i = trial.emission.a * trial.frame.n_i(energy_i, energy_j);
    const double along_j = trial.emission.b * trial.frame.n_j(energy_i, energy_j);
    // exp |eta| is twice the larger of these over pT.
    const double larger = std::max(along_i, along_j);
    trial.rapidity = std::copysign(4 * larger * larger / pt2, along_i - along_j);
    return along_i / (along_i + along_j);
  }

  /// The drawn share must be the larger one, or the other half of the dipole would count this emission too.
  static double emission_room(const Share& share, const nll::Emission& emission) {
    return std::min(share.value - (share.is_a ? emission.b : emission.a), 1 - share.value);
  }

  [[nodiscard]] Trial emission_trial(const ColourChains& chains, int dipole, const Share& share, double pt2) const {
    Trial trial{dipole, 0, {}, {}};
    const double f = place(trial, chains, share, pt2);
    const double a = trial.emission.a;
    const double b = trial.emission.b;
    const nll::DeadCones cones =
        trial.frame.is_massless() ? nll::DeadCones{} : nll::DeadCones::of(a, b, trial.frame.mu_i, trial.frame.mu_j);
    const double scale =
        share.inverse_bound * colour_shares_[segments_.has_quark_factor(chains, dipole, trial.rapidity) ? 0 : 1];
    const bool j_is_gluon = chains[chains[dipole].next].flavour == 0;
    trial.weight_i = scale * f * nll::gluon_emission(chains[dipole].flavour == 0, a, cones.eikonal, cones.i);
    trial.weight = trial.weight_i + scale * (1 - f) * nll::gluon_emission(j_is_gluon, b, cones.eikonal, cones.j);
    trial.room = emission_room(share, trial.emission);
    return trial;
  }

  [[nodiscard]] Trial splitting_trial(const ColourChains& chains, int dipole, int flavour, const Share& share,
                                      double pt2) const {
    Trial trial{dipole, flavour, {}, {}};
    const double f = place(trial, chains, share, pt2);
    trial.weight =
        share.inverse_bound * (share.is_a ? f : 1 - f) * nll::gluon_to_quarks(share.value, pt2, chains.mass2(flavour));
    trial.weight_i = share.is_a ? trial.weight : 0;
    trial.room = 1 - std::max(trial.emission.a, trial.emission.b);
    return trial;
  }

  /// Here a and b are 1 less the energy fractions of the quark and the antiquark, and the reach is the squared mass.
  [[nodiscard]] Trial exact_trial(const ColourChains& chains, int dipole, const Share& share, double pt2) const {
    const double mass2 = chains[dipole].reach;
    Trial trial{dipole, 0, {mass2}, share.emission(pt2, mass2)};
    const double a = trial.emission.a;
    const double b = trial.emission.b;
    const double rho = chains.mass2(chains[dipole].flavour) / mass2;
    trial.rapidity = a > b ? a / b : -b / a;
    trial.weight = share.inverse_bound * colour_shares_[0] * vector_decay_numerator(a, b, rho);
    trial.weight_i = trial.weight * a / (a + b);
    trial.room = std::min(emission_room(share, trial.emission), nll::three_body_room(a, b, rho));
    return trial;
  }

  [[nodiscard]] std::optional<nll::Daughters> daughters_of(const ColourChains& chains, const Trial& trial,
                                                           bool i_radiates, double luck,
                                                           AzimuthSampler::Azimuth azimuth) const {
    const ColourChains::Link& i = chains[trial.dipole];
    const ColourChains::Link& j = chains[i.next];
    if (awaits_matrix_element_) {
      return nll::three_body_decay(i.leg, j.leg, chains.mass(i.flavour), trial.emission, luck / trial.weight, azimuth);
    }
    const double emitted_mass = chains.mass(trial.flavour);
    if (trial.frame.is_massless() && emitted_mass == 0) {
      return nll::massless_branching(i.leg, j.leg, trial.frame, trial.emission, azimuth, total_);
    }
    std::array masses{chains.mass(i.flavour), chains.mass(j.flavour), emitted_mass};
    masses[i_radiates ? 0 : 1] += emitted_mass;
    return nll::massive_branching(i.leg, j.leg, trial.frame, trial.emission, azimuth, masses, total_);
  }

  nll::Overestimate overestimate_;
  /// CF and Nc/2, over the bound on twice either.
  std::array<double, 2> colour_shares_;
  std::vector<int> flavours_by_mass_;
  bool matrix_element_;

  bool awaits_matrix_element_ = false;
  nll::Total total_;
  nll::ColourSegments segments_;
};

}  // namespace darkshower::detail
