#include "darkshower/event/mass_shells.hpp"

#include <algorithm>

#include "darkshower/coupling/bisection.hpp"

namespace darkshower::detail {

bool put_on_shell(std::vector<Parton>& partons) {
  const FourVector total = total_momentum(partons);
  const double mass = total.mass();
  if (!(mass > 1e-7 * total.e)) return false;
  std::vector<Parton> moved = partons;
  double largest = 0;
  for (Parton& parton : moved) {
    parton.momentum = parton.momentum.boosted_to(total, mass);
    largest = std::max(largest, norm(parton.momentum.p));
  }
  const auto energy_at = [&](double scale) {
    double energy = 0;
    for (const Parton& parton : moved) energy += FourVector::on_shell(scale * parton.momentum.p, parton.mass).e;
    return energy;
  };
  if (energy_at(0) >= mass) return false;
  if (!(largest > 1e-9 * mass)) {
    // Partons at rest have no axis, so any will do.
    largest = mass;
    for (Parton& parton : moved) parton.momentum.p = {0, 0, mass / static_cast<double>(moved.size() - 1)};
    moved.front().momentum.p.z = -mass;
  }
  const double scale = last_true([&](double trial) { return energy_at(trial) < mass; }, 0, mass / largest);
  for (Parton& parton : moved) {
    parton.momentum = FourVector::on_shell(scale * parton.momentum.p, parton.mass).boosted_from(total, mass);
    if (!(parton.momentum.e > 0)) return false;
  }
  partons = std::move(moved);
  return true;
}

}  // namespace darkshower::detail
