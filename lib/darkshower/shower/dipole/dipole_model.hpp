#pragma once

#include <array>
#include <span>

#include "darkshower/shower/dipole/kernels.hpp"
#include "darkshower/shower/dipole/kinematics.hpp"
#include "darkshower/shower/dipole/overestimate.hpp"
#include "darkshower/shower/model.hpp"

namespace darkshower::detail {

/// The pT-ordered, leading-order, leading-colour dipole shower with local recoil (hep-ph/0408302), as a model for the
/// Engine. Each end of a dipole radiates on its own, and the other end recoils.
class DipoleModel {
 public:
  /// What a ticket stands for.
  struct Channel {
    int dipole;
    bool colour_end_radiates;
    /// The flavour of g -> q qbar, or 0 for gluon emission.
    int flavour;
    /// 1 - xi.
    double y;
    /// Turns the kernel into the veto weight.
    double inverse_bound;
  };

  struct Trial {
    Channel channel;
    int radiator;
    int recoiler;
    BranchingKinematics kinematics;
    double weight;
    double room;
  };

  DipoleModel(const ShowerConfig& config, const Coupling& coupling)
      : overestimate_(config, coupling),
        colour_shares_(colour_shares_of(config)),
        splittings_(config.theory),
        matrix_element_(config.matrix_element) {}

  [[nodiscard]] const Overestimate& overestimate() const { return overestimate_; }

  void start(const Singlet& singlet, ColourChains& chains) {
    awaits_matrix_element_ = matrix_element_ && has_matrix_element(singlet) && !chains.has_parents();
    is_scalar_ = singlet.spin == 0;
  }

  static void update_reach(ColourChains& chains, int dipole) { chains.update_reach(dipole); }

  Trial draw(const ColourChains& chains, TicketTree::Pick pick, const Band& band, double pt2,
             RandomStream& random) const {
    const Channel channel = draw_channel(chains, pick, band, random);
    const int other_end = chains[channel.dipole].next;
    const int radiator_index = branchless_choice(channel.colour_end_radiates, channel.dipole, other_end);
    const int recoiler_index = channel.dipole + other_end - radiator_index;
    const ColourChains::Link& radiator = chains[radiator_index];
    const ColourChains::Link& recoiler = chains[recoiler_index];

    const double y = channel.y;
    const double virtuality = pt2 / (y * (1 - y));
    const double radiator_mass2 = chains.mass2(radiator.flavour);
    const double emitted_mass2 = chains.mass2(channel.flavour);
    const BranchingKinematics kinematics(
        twice_dot(radiator.leg, recoiler.leg), virtuality, y,
        {radiator_mass2, chains.mass2(recoiler.flavour), radiator_mass2 + emitted_mass2, emitted_mass2});

    double kernel = 0;
    if (channel.flavour != 0) {
      kernel = kernels::gluon_to_quarks(y, emitted_mass2, virtuality);
    } else if (awaits_matrix_element_) {
      kernel = colour_shares_[0] * (is_scalar_ ? scalar_decay_kernel(y, radiator_mass2, virtuality, kinematics.s())
                                               : kernels::vector_decay(y, radiator_mass2, virtuality, kinematics.s()));
    } else if (chains.has_parents() && (chains.is_parent(radiator.flavour) || chains.is_parent(recoiler.flavour))) {
      kernel = kernel_beside_parent(chains, radiator, recoiler, y, virtuality);
    } else {
      const bool gluon = radiator.flavour == 0;
      kernel = colour_shares_[gluon ? 1 : 0] * kernels::gluon_emission(gluon, y, radiator_mass2, virtuality);
    }
    return {channel, radiator_index, recoiler_index, kinematics, kernel * channel.inverse_bound, kinematics.room()};
  }

  std::optional<BranchingRoles> branch(ColourChains& chains, const Trial& trial, double /*luck*/,
                                       AzimuthSampler::Azimuth azimuth) {
    const Channel& channel = trial.channel;
    const Leg emitted =
        trial.kinematics.apply(chains[trial.radiator].leg, chains[trial.recoiler].leg, azimuth.cos, azimuth.sin);
    chains.insert(channel.dipole, channel.colour_end_radiates, emitted, channel.flavour);
    awaits_matrix_element_ = false;
    return BranchingRoles{channel.colour_end_radiates, 1 - channel.y};
  }

  static void finish(Singlet& singlet, std::span<Parton> /*partons*/, std::span<Branching> /*history*/) {
    singlet.global_recoil = false;
  }

 private:
  /// The usual kernels radiate too much at wide angles from a slow end. A parton's collinear limit stays as it is.
  [[nodiscard, gnu::noinline]] double kernel_beside_parent(const ColourChains& chains,
                                                           const ColourChains::Link& radiator,
                                                           const ColourChains::Link& recoiler, double y,
                                                           double virtuality) const {
    const double eikonal = massive_eikonal(y, virtuality, twice_dot(radiator.leg, recoiler.leg),
                                           chains.mass2(radiator.flavour), chains.mass2(recoiler.flavour));
    if (radiator.flavour != 0) return colour_shares_[0] * (eikonal + (chains.is_parent(radiator.flavour) ? 0 : y * y));
    return colour_shares_[1] * eikonal * kernels::gluon_emission(true, y, 0, virtuality) / (2 * (1 - y));
  }

  Channel draw_channel(const ColourChains& chains, TicketTree::Pick pick, const Band& band,
                       RandomStream& random) const {
    const auto [dipole, ticket] = pick;
    const TrialRange& range = overestimate_.range(chains[dipole].reach, band);
    if (ticket < 2 * range.emission_tickets) {
      const int cell = range.first_cell + (ticket >> 1);
      const double y = overestimate_.y_in(cell, random.uniform());
      return {dipole, (ticket & 1) == 0, 0, y, overestimate_.inverse_bound_in(cell) / y};
    }
    const auto [at_colour_end, flavour, inverse_bound] = splittings_.sample(chains, pick, range, band, random);
    return {dipole, at_colour_end, flavour, 0.5 + (random.uniform() - 0.5) * range.xi_span, inverse_bound};
  }

  Overestimate overestimate_;
  /// The colour factors of a quark's and of a gluon's end, over the bound on both.
  std::array<double, 2> colour_shares_;
  SplittingSampler splittings_;
  bool matrix_element_;
  bool awaits_matrix_element_ = false;
  bool is_scalar_ = false;
};

}  // namespace darkshower::detail
