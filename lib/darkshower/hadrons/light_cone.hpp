#pragma once

#include "darkshower/event/leg.hpp"

namespace darkshower::detail {

/// A four-vector as E + pz, E - pz, px and py.
struct LightCone {
  double plus = 0;
  double minus = 0;
  double x = 0;
  double y = 0;

  LightCone& operator+=(const LightCone& other) { return *this = *this + other; }
  friend LightCone operator+(const LightCone& a, const LightCone& b) {
    return {a.plus + b.plus, a.minus + b.minus, a.x + b.x, a.y + b.y};
  }
  friend LightCone operator*(double factor, const LightCone& a) {
    return {factor * a.plus, factor * a.minus, factor * a.x, factor * a.y};
  }
  friend double twice_dot(const LightCone& a, const LightCone& b) {
    return a.plus * b.minus + a.minus * b.plus - 2 * (a.x * b.x + a.y * b.y);
  }
  [[nodiscard]] double energy() const { return (plus + minus) / 2; }
  [[nodiscard]] double mass2() const { return plus * minus - x * x - y * y; }
};

/// The pT of a break, in the plane across the two rays of its piece of string.
struct Kick {
  double x = 0;
  double y = 0;

  Kick operator-() const { return {-x, -y}; }
};

/// Light-cone components about an axis. With the axis along the fast momenta at hand, their products keep their
/// digits, where E^2 - p^2 would lose them all at a boost of 1e8.
class AxisFrame {
 public:
  explicit AxisFrame(const ThreeVector& along)
      : z_(norm2(along) > 0 ? unit(along) : ThreeVector{0, 0, 1}), x_(across(z_, 1, 0)), y_(across(z_, 0, 1)) {}

  [[nodiscard]] LightCone of_ray(const Leg& ray) const {
    const double x = dot(ray.velocity, x_);
    const double y = dot(ray.velocity, y_);
    const double z = dot(ray.velocity, z_);
    const double large = 1 + std::abs(z);
    const double small = (x * x + y * y) / large;
    return ray.energy * LightCone{z > 0 ? large : small, z > 0 ? small : large, x, y};
  }

  /// The vector of a kick, which is orthogonal to the rays `plus` and `minus`. `direction` is the velocity of `plus`.
  [[nodiscard]] LightCone of_kick(const Kick& kick, const ThreeVector& direction, const LightCone& plus,
                                  const LightCone& minus) const {
    const ThreeVector across_plus = across(direction, kick.x, kick.y);
    const double z = dot(across_plus, z_);
    const LightCone spatial{z, -z, dot(across_plus, x_), dot(across_plus, y_)};
    return spatial + (-twice_dot(spatial, minus) / twice_dot(plus, minus)) * plus;
  }

  [[nodiscard]] ThreeVector momentum(const LightCone& k) const {
    return k.x * x_ + k.y * y_ + ((k.plus - k.minus) / 2) * z_;
  }

 private:
  ThreeVector z_;
  ThreeVector x_;
  ThreeVector y_;
};

}  // namespace darkshower::detail
