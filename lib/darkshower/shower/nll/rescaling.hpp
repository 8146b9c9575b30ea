#pragma once

#include <array>
#include <cmath>
#include <optional>

/// Finds the factor r by which the three partons of a branching are rescaled, in the singlet's rest frame, so that the
/// singlet keeps its mass (the local rescaling of arXiv:2307.11142).
///
/// P is the sum of the two old momenta, and P + W that of the three new ones before they are rescaled. All is worked
/// out from W and for r - 1, never from the total, in which a soft recoil would be lost to rounding.
namespace darkshower::detail::nll {

/// Energies are in the singlet's rest frame.
struct Imbalance {
  double singlet_mass;
  double p_energy;
  double w_energy;
  /// The Minkowski products.
  double pp;
  double pw;
  double ww;
};

/// r - 1 for massless partons, where it solves a quadratic.
inline double massless_rescaling(const Imbalance& x) {
  const double square = x.pp + 2 * x.pw + x.ww;
  const double half_linear = x.singlet_mass * (x.p_energy + x.w_energy) + (x.pw + x.ww);
  const double constant = 2 * x.singlet_mass * x.w_energy + x.ww;
  return -constant / (half_linear + std::sqrt(half_linear * half_linear - square * constant));
}

struct Rescaling {
  double factor;
  /// What each parton's energy gains beyond that factor, to stay on its mass shell.
  std::array<double, 3> extra_energies;
};

/// For partons of these energies and masses. Nothing if the singlet is too heavy even with all three at rest.
std::optional<Rescaling> massive_rescaling(const Imbalance& imbalance, const std::array<double, 3>& energies,
                                           const std::array<double, 3>& masses);

}  // namespace darkshower::detail::nll
