#include "darkshower/shower/nll/nll_model.hpp"

namespace darkshower::detail {

NllModel::NllModel(const ShowerConfig& config, const Coupling& coupling)
    : overestimate_(config, coupling),
      colour_shares_{config.colours().cf / emission_bound_of(config),
                     config.colours().ca / 2 / emission_bound_of(config)},
      flavours_by_mass_(flavours_by_mass(config.theory)),
      matrix_element_(config.matrix_element) {}

void NllModel::start(const Singlet& singlet, ColourChains& chains) {
  const FourVector given = total_momentum(singlet.hard_partons);
  const bool moves = norm2(given.p) > 0;
  FourVector total;
  for (int n = 0; n < chains.size(); ++n) {
    const FourVector& momentum = singlet.hard_partons[n].momentum;
    chains[n].leg =
        nll::leg_of(moves ? momentum.boosted_to(given, given.mass()).p : momentum.p, chains.mass2(chains[n].flavour));
    total += chains[n].leg.momentum();
  }
  const double mass = total.mass();
  total_ = {{(1 / mass) * total.p, total.e / mass}, mass};
  segments_.start(chains);
  awaits_matrix_element_ = matrix_element_ && has_matrix_element(singlet);
  for (int n = 0; n < chains.size(); ++n) {
    update_reach(chains, n);
    if (awaits_matrix_element_ && chains[n].reach > 0) chains[n].reach = mass * mass;
  }
}

void NllModel::finish(Singlet& singlet, std::span<Parton> partons, std::span<Branching> history) {
  singlet.global_recoil = partons.size() > singlet.hard_partons.size();
  if (!singlet.global_recoil) {
    std::copy(singlet.hard_partons.begin(), singlet.hard_partons.end(), partons.begin());
    return;
  }
  const FourVector given = total_momentum(singlet.hard_partons);
  const FourVector reached = total_momentum(partons);
  const double mass = reached.mass();
  const bool moves = norm2(given.p) > 0;
  const auto boost = [&](Parton& parton) {
    parton.momentum = parton.momentum.boosted_to(reached, mass);
    if (moves) parton.momentum = FourVector::on_shell(parton.momentum.boosted_from(given, mass).p, parton.mass);
  };
  for (Parton& parton : partons) boost(parton);
  for (Branching& step : history) {
    for (Parton* parton : {&step.radiator_after, &step.emitted_after, &step.recoiler_after}) boost(*parton);
  }
}

}  // namespace darkshower::detail
