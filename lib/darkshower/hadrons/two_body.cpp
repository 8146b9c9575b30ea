#include "darkshower/hadrons/two_body.hpp"

#include <cassert>

namespace darkshower::detail {

/// The squared mass is the variance of the velocities, weighted by energy, and a term for each leg's own mass.
Leg sum_of(std::span<const Leg> legs) {
  FourVector total;
  for (const Leg& leg : legs) total += leg.momentum();
  if (total.e == 0) return {};
  const ThreeVector velocity = (1 / total.e) * total.p;
  double spread = 0;
  for (const Leg& leg : legs) spread += leg.energy * (norm2(leg.velocity - velocity) + leg.inverse_gamma2);
  return {velocity, total.e, spread / total.e};
}

RayPair rays_of(const Leg& a, const Leg& b, const ThreeVector& hint) {
  if (a.inverse_gamma2 == 0 && b.inverse_gamma2 == 0) return {a, b};
  const double product = twice_dot(a, b) / 2;
  const double masses = a.mass2() * b.mass2();
  const ThreeVector first = a.momentum().p;
  const ThreeVector second = b.momentum().p;
  if (product * product - masses < 1e-5 * masses) {
    const Leg total = sum_of(a, b);
    const Leg along{norm2(hint) > 0 ? unit(hint) : ThreeVector{0, 0, 1}, 1, 0};
    const Leg plus = scaled(total.mass2() / twice_dot(total, along), along);
    return {plus, leg_of(first + second - plus.momentum().p, 0)};
  }
  const double root = std::sqrt(product * product - masses);
  const double gap = masses / (product + root);
  const ThreeVector shift = (0.5 / root) * ((b.mass2() + gap) * first - (a.mass2() + gap) * second);
  return {leg_of(first + shift, 0), leg_of(second - shift, 0)};
}

TwoBodyShares::TwoBodyShares(double total_mass2, double first_mass2, double second_mass2) {
  assert(total_mass2 > 0 && first_mass2 >= 0 && second_mass2 >= 0);
  const double spare = total_mass2 - first_mass2 - second_mass2;
  root = std::sqrt(std::max(0.0, spare * spare - 4 * first_mass2 * second_mass2));
  const double first = spare + 2 * first_mass2 + root;
  const double second = spare + 2 * second_mass2 + root;
  of_plus = {first / (2 * total_mass2), 2 * second_mass2 / second};
  of_minus = {2 * first_mass2 / first, second / (2 * total_mass2)};
}

void boost_between(const Leg& from, const Leg& to, std::span<Hadron> hadrons) {
  assert(from.mass2() > 0 && !hadrons.empty());
  const double twice_mass2 = 2 * from.mass2();
  const double overlap = twice_mass2 + twice_dot(from, to);
  FourVector total;
  for (Hadron& hadron : hadrons) {
    const Leg leg = Leg::from(hadron.momentum.p, hadron.mass * hadron.mass);
    const double before = twice_dot(from, leg);
    const double mean = (before + twice_dot(to, leg)) / overlap;
    const ThreeVector shift = (2 * before / twice_mass2 - mean) * to.momentum().p - mean * from.momentum().p;
    total += hadron.momentum = FourVector::on_shell(hadron.momentum.p + shift, hadron.mass);
  }
  // At a boost gamma the products above are good to gamma x 1e-16, and the sum should be exact.
  const ThreeVector lacking = (1 / total.e) * (to.momentum().p - total.p);
  for (Hadron& hadron : hadrons) {
    hadron.momentum = FourVector::on_shell(hadron.momentum.p + hadron.momentum.e * lacking, hadron.mass);
  }
}

}  // namespace darkshower::detail
