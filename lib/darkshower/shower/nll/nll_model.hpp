#pragma once

#include <array>
#include <span>

#include "darkshower/shower/nll/first_branching.hpp"
#include "darkshower/shower/nll/trial_sampler.hpp"

namespace darkshower::detail {

/// The shower with global recoil and colour segments, after PanGlobal with beta = 0 (arXiv:2002.11114), as a model for
/// the Engine. docs/nll.md defines it.
class NllModel {
 public:
  NllModel(const ShowerConfig& config, const Coupling& coupling)
      : trials_(config, coupling), matrix_element_(config.matrix_element) {}

  [[nodiscard]] const nll::Overestimate& overestimate() const { return trials_.overestimate(); }

  /// Takes the partons to the singlet's rest frame.
  void start(const Singlet& singlet, ColourChains& chains);
  /// Boosts the partons and their history, so that the singlet has its four-momentum again.
  static void finish(Singlet& singlet, std::span<Parton> partons, std::span<Branching> history);

  static void update_reach(ColourChains& chains, int dipole) {
    ColourChains::Link& link = chains[dipole];
    link.reach = link.next == ColourChains::none ? 0 : nll::DipoleFrame::of(link.leg, chains[link.next].leg).s;
  }

  nll::Trial draw(const ColourChains& chains, TicketTree::Pick pick, const Band& band, double pt2,
                  RandomStream& random) const {
    return trials_.sample(chains, state_, pick, band, pt2, random);
  }

  std::optional<BranchingRoles> branch(ColourChains& chains, const nll::Trial& trial, double luck,
                                       AzimuthSampler::Azimuth azimuth) {
    const bool i_radiates = luck < trial.weight_i;
    const std::optional<nll::Daughters> daughters = daughters_of(chains, trial, i_radiates, luck, azimuth);
    if (!daughters) return std::nullopt;
    Leg& i = chains[trial.dipole].leg;
    Leg& j = chains[chains[trial.dipole].next].leg;
    state_.total.take_recoil(i, j, *daughters);
    i = (*daughters)[0];
    j = (*daughters)[1];
    if (trial.flavour == 0) {
      state_.segments.emit_gluon(chains, trial.dipole, trial.rapidity);
    } else {
      state_.segments.split_gluon(chains, trial.dipole, i_radiates, trial.rapidity);
    }
    chains.insert(trial.dipole, i_radiates, (*daughters)[2], trial.flavour);
    state_.awaits_matrix_element = false;
    return BranchingRoles{i_radiates, 1 - (i_radiates ? trial.emission.a : trial.emission.b)};
  }

 private:
  [[nodiscard]] std::optional<nll::Daughters> daughters_of(const ColourChains& chains, const nll::Trial& trial,
                                                           bool i_radiates, double luck,
                                                           AzimuthSampler::Azimuth azimuth) const {
    const ColourChains::Link& i = chains[trial.dipole];
    const ColourChains::Link& j = chains[i.next];
    if (state_.awaits_matrix_element) {
      return nll::three_body_decay(i.leg, j.leg, chains.mass(i.flavour), trial.emission, luck / trial.weight, azimuth);
    }
    const double emitted_mass = chains.mass(trial.flavour);
    if (trial.frame.is_massless() && emitted_mass == 0) {
      return nll::massless_branching(i.leg, j.leg, trial.frame, trial.emission, azimuth, state_.total);
    }
    std::array masses{chains.mass(i.flavour), chains.mass(j.flavour), emitted_mass};
    masses[i_radiates ? 0 : 1] += emitted_mass;
    return nll::massive_branching(i.leg, j.leg, trial.frame, trial.emission, azimuth, masses, state_.total);
  }

  nll::TrialSampler trials_;
  bool matrix_element_;
  nll::SingletState state_;
};

}  // namespace darkshower::detail
