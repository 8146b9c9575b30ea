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
  /// Of its three-momentum: the square, and the product with the sum of the three partons' before they are rescaled.
  double momentum2;
  double overlap;
};

/// The change in the singlet's squared mass, as a function of the shift of r from a pivot.
class MassExcess {
 public:
  struct Value {
    double excess;
    double slope;
  };

  /// `sum2` is the square of the three partons' summed three-momentum.
  MassExcess(double singlet_mass, const Pivot& pivot, double sum2, const Triple& energies, const Triple& masses)
      : singlet_mass_(singlet_mass), pivot_(pivot), sum2_(sum2), energies_(energies), masses_(masses) {}

  [[nodiscard]] Value at(double shift) const {
    const double r = pivot_.r + shift;
    double energy = pivot_.energy;
    double energy_slope = 0;
    for (int n = 0; n < 3; ++n) {
      if (masses_[n] == 0) {
        energy += shift * energies_[n];
        energy_slope += energies_[n];
        continue;
      }
      const double at_pivot = pivot_.r == 0 ? masses_[n] : energies_[n];
      const double rescaled = r == 1 ? energies_[n] : rescaled_energy(n, r);
      energy += momentum2(n) * shift * (pivot_.r + r) / (rescaled + at_pivot);
      energy_slope += r * momentum2(n) / rescaled;
    }
    return {energy * (2 * singlet_mass_ + energy) - (pivot_.momentum2 + shift * (2 * pivot_.overlap + shift * sum2_)),
            2 * ((singlet_mass_ + energy) * energy_slope - pivot_.overlap - shift * sum2_)};
  }

  /// Newton's method, kept inside a bracket, since the excess can dip before it rises.
  [[nodiscard]] double root(double shift) const {
    double low = -pivot_.r;
    double high = std::numeric_limits<double>::infinity();
    for (int count = 0; count < most_steps; ++count) {
      const auto [excess, slope] = at(shift);
      if (std::abs(excess) <= rounding * singlet_mass_ * std::abs(pivot_.energy)) break;
      (excess < 0 ? low : high) = shift;
      const double r = pivot_.r + shift;
      const double step = excess / slope;
      shift -= step;
      if (std::abs(step) <= last_step * r) break;
      if (!(shift > low && shift < high)) shift = std::isfinite(high) ? (low + high) / 2 : low + 1 + r;
    }
    return shift;
  }

  [[nodiscard]] Rescaling rescaling(double shift) const {
    const double r = pivot_.r + shift;
    const double one_minus_r2 = ((1 - pivot_.r) - shift) * (1 + r);
    Rescaling result{r, {}};
    for (int n = 0; n < 3; ++n) {
      if (masses_[n] == 0) continue;
      result.extra_energies[n] = masses_[n] * masses_[n] * one_minus_r2 / (rescaled_energy(n, r) + r * energies_[n]);
    }
    return result;
  }

 private:
  [[nodiscard]] double momentum2(int n) const {
    return std::max(0.0, (energies_[n] - masses_[n]) * (energies_[n] + masses_[n]));
  }
  [[nodiscard]] double rescaled_energy(int n, double r) const {
    return std::sqrt(masses_[n] * masses_[n] + r * r * momentum2(n));
  }

  double singlet_mass_;
  Pivot pivot_;
  double sum2_;
  Triple energies_;
  Triple masses_;
};

}  // namespace

std::optional<Rescaling> massive_rescaling(const Imbalance& imbalance, const Triple& energies, const Triple& masses) {
  // These products are of three-momenta.
  const double pp = imbalance.p_energy * imbalance.p_energy - imbalance.pp;
  const double pw = imbalance.p_energy * imbalance.w_energy - imbalance.pw;
  const double ww = imbalance.w_energy * imbalance.w_energy - imbalance.ww;
  const Pivot at_rest{0, masses[0] + masses[1] + masses[2] - imbalance.p_energy, pp, -(pp + pw)};
  if (!(at_rest.energy * (2 * imbalance.singlet_mass + at_rest.energy) < at_rest.momentum2)) return std::nullopt;

  // A heavy quark that gives up nearly all of its share makes W huge, and then r is near 0.
  const double kinetic = std::abs(at_rest.energy);
  const bool near_rest = imbalance.w_energy > kinetic;
  const MassExcess excess(imbalance.singlet_mass, near_rest ? at_rest : Pivot{1, imbalance.w_energy, ww, pw + ww},
                          pp + 2 * pw + ww, energies, masses);
  return excess.rescaling(excess.root(near_rest ? kinetic / (imbalance.w_energy + kinetic) : 0));
}

}  // namespace darkshower::detail::nll
