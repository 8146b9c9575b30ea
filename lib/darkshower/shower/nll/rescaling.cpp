#include "darkshower/shower/nll/rescaling.hpp"

#include <algorithm>
#include <limits>

namespace darkshower::detail::nll {
namespace {

using Triple = std::array<double, 3>;

constexpr int most_steps = 200;
/// Newton's method squares the error, so a step this small leaves only rounding.
constexpr double last_step = 1e-8;
constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();

/// The change in the singlet's four-momentum at r = 0 or r = 1, from which the equation is expanded.
struct Pivot {
  double r;
  double energy;
  /// Of its three-momentum: the square, and the product with that of the three partons.
  double momentum2;
  double overlap;

  /// The change in the singlet's squared mass.
  [[nodiscard]] double excess(double singlet_mass) const { return energy * (2 * singlet_mass + energy) - momentum2; }
};

}  // namespace

std::optional<Rescaling> massive_rescaling(const Imbalance& x, const Triple& energies, const Triple& masses) {
  const double mass = x.singlet_mass;
  const double pp = x.p_energy * x.p_energy - x.pp;
  const double pw = x.p_energy * x.w_energy - x.pw;
  const double ww = x.w_energy * x.w_energy - x.ww;
  const double total2 = pp + 2 * pw + ww;
  const Pivot at_rest{0, masses[0] + masses[1] + masses[2] - x.p_energy, pp, -(pp + pw)};
  if (!(at_rest.excess(mass) < 0)) return std::nullopt;
  // A heavy quark that gives up nearly all of its share makes W huge, and then r is near 0.
  const bool near_rest = x.w_energy > std::abs(at_rest.energy);
  const Pivot pivot = near_rest ? at_rest : Pivot{1, x.w_energy, ww, pw + ww};
  const Triple& at_pivot = near_rest ? masses : energies;

  Triple momenta2{};
  for (int n = 0; n < 3; ++n) momenta2[n] = std::max(0.0, (energies[n] - masses[n]) * (energies[n] + masses[n]));
  Triple rescaled = at_pivot;
  const auto move_to = [&](double r) {
    for (int n = 0; n < 3; ++n) {
      rescaled[n] = masses[n] > 0 ? std::sqrt(masses[n] * masses[n] + r * r * momenta2[n]) : r * energies[n];
    }
  };

  // Newton's method for r - pivot.r, kept inside a bracket.
  double low = -pivot.r;
  double high = std::numeric_limits<double>::infinity();
  double shift = near_rest ? std::abs(at_rest.energy) / (x.w_energy + std::abs(at_rest.energy)) : 0;
  if (near_rest) move_to(shift);
  for (int count = 0; count < most_steps; ++count) {
    const double r = pivot.r + shift;
    double energy = pivot.energy;
    double energy_slope = 0;
    for (int n = 0; n < 3; ++n) {
      energy += masses[n] > 0 ? momenta2[n] * shift * (pivot.r + r) / (rescaled[n] + at_pivot[n]) : shift * energies[n];
      energy_slope += masses[n] > 0 ? r * momenta2[n] / rescaled[n] : energies[n];
    }
    const double excess =
        energy * (2 * mass + energy) - (pivot.momentum2 + shift * (2 * pivot.overlap + shift * total2));
    const double step = excess / (2 * ((mass + energy) * energy_slope - pivot.overlap - shift * total2));
    if (std::abs(excess) <= rounding * mass * std::abs(pivot.energy)) break;
    (excess < 0 ? low : high) = shift;
    const bool converged = std::abs(step) <= last_step * r;
    shift -= step;
    if (!converged && !(shift > low && shift < high)) shift = std::isfinite(high) ? (low + high) / 2 : low + 1 + r;
    move_to(pivot.r + shift);
    if (converged) break;
  }

  Rescaling rescaling{pivot.r + shift, {}};
  const double one_minus_r2 = ((1 - pivot.r) - shift) * (1 + rescaling.factor);
  for (int n = 0; n < 3; ++n) {
    if (masses[n] == 0) continue;
    rescaling.extra_energies[n] = masses[n] * masses[n] * one_minus_r2 / (rescaled[n] + rescaling.factor * energies[n]);
  }
  return rescaling;
}

}  // namespace darkshower::detail::nll
