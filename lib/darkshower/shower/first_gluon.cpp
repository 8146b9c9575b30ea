#include "darkshower/shower/first_gluon.hpp"

#include <cassert>
#include <numbers>

namespace darkshower::detail {
namespace {

/// On y P(y): 2 for the eikonal, and 1 for the collinear term.
constexpr double kernel_bound = 3;

/// The radiator and the gluon, which has the share y of their energy.
struct Pair {
  Pair(const TwoBodyDecay& decay, double pt2, double y)
      : virtuality(pt2 / (y * (1 - y))),
        mass2(virtuality + decay.radiator.mass * decay.radiator.mass),
        energy((decay.mass * decay.mass + mass2 - decay.others_mass * decay.others_mass) / (2 * decay.mass)),
        gluon_energy(y * energy) {}

  /// p^2 sin^2(theta)/(E - p cos(theta)) of the radiator, at the angle theta to the gluon. Negative if there is none.
  [[nodiscard]] double eikonal(double radiator_mass) const {
    const double closeness = virtuality / (2 * gluon_energy);
    return 2 * (energy - gluon_energy) - radiator_mass * radiator_mass / closeness - closeness;
  }

  double virtuality;
  double mass2;
  double energy;
  double gluon_energy;
};

FourVector gluon_of(const Pair& pair, double momentum, const ThreeVector& axis, double azimuth) {
  // E - p_z, from 2 k.p_pair = virtuality, in a form that keeps its digits at small angles.
  const double minus = (pair.virtuality / 2 - pair.gluon_energy * pair.mass2 / (pair.energy + momentum)) / momentum;
  const double kt = std::sqrt(std::max(0.0, minus * (2 * pair.gluon_energy - minus)));
  return {(pair.gluon_energy - minus) * axis + across(axis, kt * std::cos(azimuth), kt * std::sin(azimuth)),
          pair.gluon_energy};
}

}  // namespace

std::optional<FirstGluon> draw_first_gluon(const TwoBodyDecay& decay, const ShowerConfig& config,
                                           const Coupling& coupling, RandomStream& random) {
  if (!(decay.mass / 2 > config.cutoff)) return std::nullopt;
  const double heaviest_pair = decay.mass - decay.others_mass;
  const double log_range = std::log(2 * decay.mass / config.cutoff);
  const double rate = config.colours().cf * kernel_bound * log_range / (2 * std::numbers::pi);
  const double last_clock = coupling.clock_at(t_of(config.cutoff));
  double clock = coupling.clock_at(t_of(decay.mass / 2));
  while ((clock += std::log(random.uniform()) / rate) > last_clock) {
    const double pt2 = std::exp(coupling.t_at(clock));
    const double y = std::exp(-log_range * random.uniform());
    const Pair pair(decay, pt2, y);
    const double eikonal = pair.eikonal(decay.radiator.mass);
    if (!(pair.mass2 < heaviest_pair * heaviest_pair && eikonal > 0)) continue;
    const double kernel = eikonal / norm(decay.radiator.momentum.p) + (decay.radiator_is_quark ? y * y : 0);
    assert(kernel < kernel_bound * (1 + 1e-9));
    if (kernel < kernel_bound * random.uniform()) continue;

    const ThreeVector axis = unit(decay.radiator.momentum.p);
    const double momentum = std::sqrt(pair.energy * pair.energy - pair.mass2);
    const FourVector gluon = gluon_of(pair, momentum, axis, 2 * std::numbers::pi * random.uniform());
    return FirstGluon{std::sqrt(pt2), 1 - y, FourVector::on_shell(momentum * axis - gluon.p, decay.radiator.mass),
                      gluon};
  }
  return std::nullopt;
}

}  // namespace darkshower::detail
