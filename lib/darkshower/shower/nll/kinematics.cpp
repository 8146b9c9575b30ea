#include "darkshower/shower/nll/kinematics.hpp"

namespace darkshower::detail::nll {

std::optional<Daughters> massive_branching(const Leg& i, const Leg& j, const DipoleFrame& frame,
                                           const Emission& emission, AzimuthSampler::Azimuth azimuth,
                                           const std::array<double, 3>& masses, const Total& total) {
  const double a = emission.a;
  const double b = emission.b;
  const double kt2 = std::max(0.0, emission.pt2 - masses[2] * masses[2]);
  const FourVector kick = transverse_kick(i, j, frame, kt2, azimuth);
  // An end stays on its mass shell by taking more of the other end's vector.
  const auto gain = [&](double share, double mu, double mass_after) {
    return (mu > 0 ? mu * share : mass_after * mass_after / frame.s) / (1 - share);
  };
  const double gain_i = gain(a, frame.mu_i, masses[0]);
  const double gain_j = gain(b, frame.mu_j, masses[1]);

  // The ends are their old momenta plus increments, since n_i and n_j are ill-defined for slow quarks.
  const auto daughters_of = [&]<class Vector>(const Vector& p_i, const Vector& p_j, const Vector& kt) {
    const Vector n_i = frame.n_i(p_i, p_j);
    const Vector n_j = frame.n_j(p_i, p_j);
    return std::array<Vector, 3>{p_i + (gain_i * n_j - a * n_i), p_j + (gain_j * n_i - b * n_j),
                                 a * n_i + b * n_j + kt};
  };
  const double energy_i = energy_in(total.velocity, i);
  const double energy_j = energy_in(total.velocity, j);
  const double kick_energy = minkowski(kick, total.velocity);
  const Imbalance imbalance{
      total.mass,
      energy_i + energy_j,
      kick_energy + gain_j * frame.n_i(energy_i, energy_j) + gain_i * frame.n_j(energy_i, energy_j),
      frame.s * (1 + frame.mu_i) * (1 + frame.mu_j),
      frame.s * (gain_j * (1 + frame.mu_i) + gain_i * (1 + frame.mu_j)) / 2,
      frame.s * gain_i * gain_j - kt2};
  const auto rescaling = massive_rescaling(imbalance, daughters_of(energy_i, energy_j, kick_energy), masses);
  if (!rescaling) return std::nullopt;

  const auto momenta = daughters_of(i.energy * i.velocity, j.energy * j.velocity, kick.p);
  const double r = rescaling->factor;
  const auto rescaled = [&](int n) {
    return leg_of(r * momenta[n] + rescaling->extra_energies[n] * total.velocity.p, masses[n] * masses[n]);
  };
  return Daughters{masses[0] > 0 ? rescaled(0) : Leg{i.velocity, r * (1 - a) * i.energy},
                   masses[1] > 0 ? rescaled(1) : Leg{j.velocity, r * (1 - b) * j.energy}, rescaled(2)};
}

}  // namespace darkshower::detail::nll
