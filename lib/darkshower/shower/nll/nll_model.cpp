#include "darkshower/shower/nll/nll_model.hpp"

namespace darkshower::detail {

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
  state_.total = {{(1 / mass) * total.p, total.e / mass}, mass};
  state_.segments.start(chains);
  state_.awaits_matrix_element = matrix_element_ && has_matrix_element(singlet) && !chains.has_parents();
  state_.is_scalar = singlet.spin == 0;
  for (int n = 0; n < chains.size(); ++n) {
    update_reach(chains, n);
    if (state_.awaits_matrix_element && chains[n].reach > 0) chains[n].reach = mass * mass;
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
