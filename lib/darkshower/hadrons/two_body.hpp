#pragma once

#include <array>

#include "darkshower/event/event.hpp"
#include "darkshower/event/leg.hpp"

/// Sums and splittings of momenta that keep their digits at any boost.
namespace darkshower::detail {

inline Leg leg_of(const ThreeVector& momentum, double mass) {
  return norm2(momentum) > 0 || mass > 0 ? Leg::from(momentum, mass * mass) : Leg{};
}

inline Leg scaled(double factor, Leg leg) {
  leg.energy *= factor;
  return leg;
}

inline double mass_of(const Leg& leg) {
  return leg.energy * std::sqrt(leg.inverse_gamma2);
}

Leg sum_of(std::span<const Leg> legs);

inline Leg sum_of(const Leg& a, const Leg& b) {
  return a.energy == 0 ? b : sum_of(std::array{a, b});
}

/// Two light-like momenta: the ends of a straight piece of string.
struct RayPair {
  Leg plus;
  Leg minus;

  [[nodiscard]] ThreeVector momentum(double of_plus, double of_minus) const {
    return (of_plus * plus.energy) * plus.velocity + (of_minus * minus.energy) * minus.velocity;
  }
};

/// The pair with the sum of `a` and `b`, and with `plus` along `a` in their rest frame. If they hardly move there,
/// `plus` is along `hint`.
RayPair rays_of(const Leg& a, const Leg& b, const ThreeVector& hint);

/// How two bodies of these transverse masses share a RayPair whose mass is given. All masses are squared.
struct TwoBodyShares {
  TwoBodyShares(double total_mass2, double first_mass2, double second_mass2);

  /// Sends the first body along `minus`.
  void reverse() {
    std::swap(of_plus[0], of_minus[0]);
    std::swap(of_plus[1], of_minus[1]);
  }

  /// The root of the Kallen function.
  double root;
  std::array<double, 2> of_plus{};
  std::array<double, 2> of_minus{};
};

/// Boosts hadrons whose sum is `from` so that it is `to`, which has the same mass.
void boost_between(const Leg& from, const Leg& to, std::span<Hadron> hadrons);

}  // namespace darkshower::detail
