#pragma once

#include <optional>
#include <span>
#include <utility>

#include "darkshower/hadrons/light_cone.hpp"

namespace darkshower::detail {

/// The rays of a string as one of its ends sees them. That end counts the dipoles from itself, and a dipole's near
/// ray is the one on its side.
struct RaysFromEnd {
  std::span<const Leg> rays;
  bool is_quark;

  [[nodiscard]] int dipoles() const { return static_cast<int>(rays.size() / 2); }
  [[nodiscard]] const Leg& near(int dipole) const { return at(2 * dipole); }
  [[nodiscard]] const Leg& far(int dipole) const { return at(2 * dipole + 1); }
  [[nodiscard]] const Leg& at(int index) const { return rays[is_quark ? index : rays.size() - 1 - index]; }
};

/// A break lies between the near ray of one dipole and the far ray of the same or a later one. Hadrons have taken all
/// the rays before those.
struct BreakPlace {
  int near_dipole = 0;
  int far_dipole = 0;
  /// The share of the near ray that is left, and that of the far ray that is taken.
  double near_left = 1;
  double far_taken = 0;
};

/// Walks across gluon kinks from one break to the next, whose Gamma and hadron mass fix its place (Sjostrand, Nucl.
/// Phys. B248 (1984) 469). Gamma is the squared proper time of a break, times the squared tension.
class BreakFinder {
 public:
  BreakFinder(const RaysFromEnd& rays, const BreakPlace& start, const AxisFrame& frame)
      : rays_(rays),
        place_(start),
        frame_(frame),
        near_(frame.of_ray(rays.near(start.near_dipole))),
        far_(frame.of_ray(rays.far(start.far_dipole))) {}

  [[nodiscard]] const BreakPlace& place() const { return place_; }
  /// The hadron's part of the rays.
  [[nodiscard]] const LightCone& taken() const { return taken_; }

  /// The vector of a kick at this place. Both ends measure it from the plus ray, so that the two halves of a loop's
  /// first break cancel.
  [[nodiscard]] LightCone vector_of(const Kick& kick) const {
    return rays_.is_quark ? frame_.of_kick(kick, rays_.near(place_.near_dipole).velocity, near_, far_)
                          : frame_.of_kick(kick, rays_.far(place_.far_dipole).velocity, far_, near_);
  }

  /// Moves to the break, and returns the vector of its kick; or nothing, if the string has no such place. Two rays
  /// whose squared mass is under `least_mass2` have no room for one.
  std::optional<LightCone> find(double mass, double gamma, const Kick& old_kick, const Kick& kick, double least_mass2) {
    const LightCone old_vector = vector_of(old_kick);
    sum_passed_rays();
    // Each pass that does not return uses up a ray.
    while (true) {
      Verdict verdict = Verdict::past_near;
      if (place_.near_dipole == place_.far_dipole || twice_dot(near_, far_) >= least_mass2) {
        const LightCone vector = vector_of(kick);
        verdict = try_here(taken_ + old_vector + vector, mass, gamma);
        if (verdict == Verdict::here) return vector;
      }
      if (verdict == Verdict::nowhere || !(verdict == Verdict::past_far ? pass_far() : pass_near()))
        return std::nullopt;
    }
  }

 private:
  enum class Verdict { here, past_near, past_far, nowhere };

  /// With shares x of the near ray and y of the far one, the hadron's squared mass and the break's Gamma are both
  /// bilinear. Eliminating x leaves a quadratic in y, whose larger root is the break.
  Verdict try_here(const LightCone& so_far, double mass, double gamma) {
    const double both = twice_dot(near_, far_);
    const double far_with_later = twice_dot(far_, later_near_);
    const double gamma_per_x = both * place_.far_taken + twice_dot(near_, earlier_far_);
    const double gamma_per_y = both * place_.near_left + far_with_later;
    const double gamma_gap =
        gamma - (place_.near_left * gamma_per_x + place_.far_taken * far_with_later + inner_gamma_);
    const double mass_per_x = twice_dot(so_far, near_);
    const double mass_per_y = twice_dot(so_far, far_);
    const double mass_gap = mass * mass - so_far.mass2();

    const double quadratic = both * (mass_per_y + gamma_per_y);
    const double linear = gamma_per_y * mass_per_x + gamma_per_x * mass_per_y - both * (gamma_gap + mass_gap);
    const double constant = -gamma_gap * mass_per_x - gamma_per_x * mass_gap;
    const double far_left = 1 - place_.far_taken;
    if (quadratic * ((quadratic * far_left + linear) * far_left + constant) < 0) return Verdict::past_far;
    const double discriminant = linear * linear - 4 * quadratic * constant;
    if (!(discriminant > 0)) return Verdict::nowhere;
    const double half_sum = -(linear + std::copysign(std::sqrt(discriminant), linear)) / 2;
    const double y = std::max(half_sum / quadratic, constant / half_sum);
    if (y > far_left) return Verdict::past_far;
    const double x = (mass_gap - mass_per_y * y) / (mass_per_x + both * y);
    if (x > place_.near_left) return Verdict::past_near;
    const LightCone last_part = x * near_ + y * far_;
    if (!((so_far + last_part).energy() > 0)) return Verdict::nowhere;
    taken_ += last_part;
    place_.near_left -= x;
    place_.far_taken += y;
    return Verdict::here;
  }

  bool pass_far() {
    if (++place_.far_dipole == rays_.dipoles()) return false;
    taken_ += (1 - std::exchange(place_.far_taken, 0)) * far_;
    add_passed(far_, place_.far_dipole);
    far_ = frame_.of_ray(rays_.far(place_.far_dipole));
    return true;
  }

  bool pass_near() {
    if (++place_.near_dipole > place_.far_dipole) return false;
    taken_ += std::exchange(place_.near_left, 1) * near_;
    near_ = frame_.of_ray(rays_.near(place_.near_dipole));
    // Afresh, since taking a hard ray out of the sums would cost their digits.
    sum_passed_rays();
    return true;
  }

  void sum_passed_rays() {
    later_near_ = earlier_far_ = {};
    inner_gamma_ = 0;
    for (int dipole = place_.near_dipole; dipole < place_.far_dipole; ++dipole) {
      add_passed(frame_.of_ray(rays_.far(dipole)), dipole + 1);
    }
  }

  /// Gamma is the sum of the products of each near ray with the far rays from its own dipole on.
  void add_passed(const LightCone& far, int next_dipole) {
    inner_gamma_ += twice_dot(later_near_, far);
    earlier_far_ += far;
    later_near_ += frame_.of_ray(rays_.near(next_dipole));
  }

  RaysFromEnd rays_;
  BreakPlace place_;
  AxisFrame frame_;
  LightCone near_;
  LightCone far_;
  LightCone taken_;
  /// The sums of the whole rays between the two, and their part of Gamma.
  LightCone later_near_;
  LightCone earlier_far_;
  double inner_gamma_ = 0;
};

}  // namespace darkshower::detail
