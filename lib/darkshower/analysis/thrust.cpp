#include "darkshower/analysis/thrust.hpp"

#include <array>
#include <numbers>
#include <vector>

namespace darkshower {
namespace {

constexpr double accuracy = 1e-12;
/// With this few undecided momenta, trying every sign is quicker than dividing the triangle.
constexpr std::size_t few = 4;
constexpr std::size_t few_in_a_cone = 6;

using Triangle = std::array<ThreeVector, 3>;

/// Maximises f(n) = sum |p.n| over spherical triangles. f is convex and homogeneous, so in a triangle it is at most its
/// largest value at a corner over the distance of the corners' plane from the origin. A momentum whose sign is the
/// same at all three corners is decided, and smaller triangles inherit only the sum of those.
class ThrustSearch {
 public:
  explicit ThrustSearch(std::span<const FourVector> momenta) : count_(momenta.size()) {
    stack_.reserve(4 * count_);
    for (const FourVector& momentum : momenta) stack_.push_back(momentum.p);
  }

  ThreeVector run() {
    if (count_ == 0) return {};
    climb_from(*std::max_element(stack_.begin(), stack_.end(),
                                 [](const ThreeVector& a, const ThreeVector& b) { return norm2(a) < norm2(b); }));
    if (!(best_norm2_ > 0)) return best_;
    const Cone cone = narrow_cone();
    if (stack_.size() - count_ <= few_in_a_cone) {
      try_all_signs(cone.decided, count_);
    } else {
      visit_cone(cone);
    }
    return best_;
  }

 private:
  /// Holds the thrust axis.
  struct Cone {
    ThreeVector axis;
    /// Of its half angle.
    double sine;
    /// The signed sum of the momenta whose sign is the same all over it.
    ThreeVector decided;
  };

  bool offer(const ThreeVector& candidate) {
    if (!(norm2(candidate) > best_norm2_)) return false;
    best_ = candidate;
    best_norm2_ = norm2(candidate);
    return true;
  }

  /// To the nearest local maximum.
  void climb_from(ThreeVector direction) {
    do {
      ThreeVector sum;
      for (std::size_t i = 0; i < count_; ++i) sum += std::copysign(1.0, dot(stack_[i], direction)) * stack_[i];
      direction = sum;
    } while (offer(direction));
  }

  /// Around the local maximum. A larger sum at an angle theta from it has flipped only momenta within theta of the
  /// plane across it, and each flip adds at most 2 pT sideways. That bounds theta, which leaves fewer momenta to flip,
  /// and so on. Those that stay undecided go on the stack.
  Cone narrow_cone() {
    // Covers the rounding of pT, which comes from a difference of squares.
    constexpr double margin = 1e-7;
    struct Candidate {
      ThreeVector p;
      double along;
      double across;
    };
    Cone cone{unit(best_), 1, {}};
    std::vector<Candidate> candidates(count_);
    double sideways = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      const double along = dot(stack_[i], cone.axis);
      const double across = std::sqrt(std::abs(norm2(stack_[i]) - along * along));
      candidates[i] = {std::copysign(1.0, along) * stack_[i], std::abs(along), across};
      sideways += across;
    }
    const double length = norm(best_);
    for (std::size_t before = count_ + 1; candidates.size() < before;) {
      before = candidates.size();
      cone.sine = std::min(cone.sine, sideways / length + margin);
      const double cosine = std::sqrt(1 - cone.sine * cone.sine);
      sideways = 0;
      std::size_t kept = 0;
      for (const Candidate candidate : candidates) {
        const int flips = candidate.along * cosine <= candidate.across * cone.sine ? 1 : 0;
        cone.decided += (1 - flips) * candidate.p;
        sideways += 2 * flips * candidate.across;
        candidates[kept] = candidate;
        kept += flips;
      }
      candidates.resize(kept);
    }
    for (const Candidate& candidate : candidates) stack_.push_back(candidate.p);
    return cone;
  }

  /// Four triangles meet at its axis, and make a square around it.
  void visit_cone(const Cone& cone) {
    const ThreeVector centre = std::sqrt(1 - cone.sine * cone.sine) * cone.axis;
    const double to_corner = std::numbers::sqrt2 * cone.sine;
    const std::size_t end = stack_.size();
    for (const double a : {-to_corner, to_corner}) {
      for (const double b : {-to_corner, to_corner}) {
        visit({cone.axis, unit(centre + across(cone.axis, a, 0)), unit(centre + across(cone.axis, 0, b))}, cone.decided,
              count_, end);
      }
    }
  }

  void try_all_signs(const ThreeVector& decided, std::size_t from) {
    if (from == stack_.size()) {
      offer(decided);
      return;
    }
    try_all_signs(decided + stack_[from], from + 1);
    try_all_signs(decided - stack_[from], from + 1);
  }

  /// The undecided momenta are stack_[begin] to stack_[end - 1].
  void visit(const Triangle& corners, ThreeVector decided, std::size_t begin, std::size_t end) {
    std::array<double, 3> f{dot(decided, corners[0]), dot(decided, corners[1]), dot(decided, corners[2])};
    const std::size_t first = stack_.size();
    stack_.resize(first + (end - begin));
    std::size_t last = first;
    for (std::size_t i = begin; i < end; ++i) {
      const ThreeVector p = stack_[i];
      const std::array<double, 3> along{dot(p, corners[0]), dot(p, corners[1]), dot(p, corners[2])};
      for (std::size_t k = 0; k < 3; ++k) f[k] += std::abs(along[k]);
      const int positive = std::min(std::min(along[0], along[1]), along[2]) >= 0 ? 1 : 0;
      const int negative = std::max(std::max(along[0], along[1]), along[2]) <= 0 ? 1 : 0;
      decided += (positive - negative) * p;
      stack_[last] = p;
      last += 1 - (positive | negative);
    }
    stack_.resize(last);

    const std::size_t highest = std::max_element(f.begin(), f.end()) - f.begin();
    const double highest2 = f[highest] * f[highest];
    if (highest2 > best_norm2_) climb_from(corners[highest]);
    const ThreeVector normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    const double height = dot(normal, corners[0]);
    if (highest2 * norm2(normal) > best_norm2_ * height * height * (1 + 2 * accuracy)) {
      if (last - first <= few) {
        try_all_signs(decided, first);
      } else {
        const auto& [a, b, c] = corners;
        const ThreeVector ab = unit(a + b);
        const ThreeVector bc = unit(b + c);
        const ThreeVector ca = unit(c + a);
        for (const Triangle& part : {Triangle{a, ab, ca}, {b, bc, ab}, {c, ca, bc}, {ab, bc, ca}}) {
          visit(part, decided, first, last);
        }
      }
    }
    stack_.resize(first);
  }

  std::size_t count_;
  std::vector<ThreeVector> stack_;
  ThreeVector best_;
  double best_norm2_ = 0;
};

}  // namespace

ThreeVector thrust_vector(std::span<const FourVector> momenta) {
  return ThrustSearch(momenta).run();
}

}  // namespace darkshower
