#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>

namespace darkshower {

struct ThreeVector {
  double x = 0;
  double y = 0;
  double z = 0;

  ThreeVector& operator+=(const ThreeVector& other) { return *this = *this + other; }
  friend ThreeVector operator+(const ThreeVector& a, const ThreeVector& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend ThreeVector operator-(const ThreeVector& a, const ThreeVector& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend ThreeVector operator*(double factor, const ThreeVector& a) {
    return {factor * a.x, factor * a.y, factor * a.z};
  }
};

inline double dot(const ThreeVector& a, const ThreeVector& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline double norm2(const ThreeVector& a) {
  return dot(a, a);
}
inline double norm(const ThreeVector& a) {
  return std::sqrt(norm2(a));
}
inline ThreeVector unit(const ThreeVector& a) {
  return (1 / norm(a)) * a;
}

inline ThreeVector cross(const ThreeVector& a, const ThreeVector& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// Accurate for small angles too.
inline double angle_between(const ThreeVector& a, const ThreeVector& b) {
  return std::atan2(norm(cross(a, b)), dot(a, b));
}

/// The vector with components (a, b) in an orthonormal basis of the plane across a unit axis: the images of x and y
/// under the shortest rotation from the nearer of +z and -z to the axis.
inline ThreeVector across(const ThreeVector& axis, double a, double b) {
  const double sign = std::copysign(1.0, axis.z);
  const double along = a * axis.x + b * axis.y;
  const double shift = along / (1 + sign * axis.z);
  return {a - shift * axis.x, b - shift * axis.y, -sign * along};
}

/// In GeV.
struct FourVector {
  ThreeVector p;
  double e = 0;

  static FourVector on_shell(const ThreeVector& p, double mass) { return {p, std::sqrt(norm2(p) + mass * mass)}; }

  [[nodiscard]] double mass2() const { return e * e - norm2(p); }
  [[nodiscard]] double mass() const { return std::sqrt(std::max(0.0, mass2())); }

  /// Takes this vector from the rest frame of `frame`, whose mass is given, to where `frame` is measured.
  [[nodiscard]] FourVector boosted_from(const FourVector& frame, double frame_mass) const {
    assert(frame_mass > 0 && frame.e > 0);
    const double energy = (e * frame.e + dot(p, frame.p)) / frame_mass;
    return {p + ((e + energy) / (frame.e + frame_mass)) * frame.p, energy};
  }
  /// The inverse of boosted_from.
  [[nodiscard]] FourVector boosted_to(const FourVector& frame, double frame_mass) const {
    return boosted_from({-1 * frame.p, frame.e}, frame_mass);
  }

  FourVector& operator+=(const FourVector& other) { return *this = *this + other; }
  friend FourVector operator+(const FourVector& a, const FourVector& b) { return {a.p + b.p, a.e + b.e}; }
};

namespace detail {

inline double minkowski(const FourVector& a, const FourVector& b) {
  return a.e * b.e - dot(a.p, b.p);
}

}  // namespace detail
}  // namespace darkshower
