#include "darkshower/hadrons/z_sampler.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cassert>
#include <cmath>

namespace darkshower::detail {
namespace {

/// Only a shape that overflows a double gets to the last.
constexpr int most_trials = 1000;

/// A value of y = ln(1/z), with the odds e^y - 1 and the logarithm of the density in y.
struct Point {
  double y;
  double odds;
  double height;
};

/// One side of the envelope: flat up to `edge`, and then the tangent that falls by 1 over `decay`.
struct Side {
  double edge;
  double decay;
};

/// The density in y is log-concave for any shape. So its peak and one tangent on each side bound it, and a fixed
/// share of the trials is accepted.
class Density {
 public:
  explicit Density(const ZShape& shape) : shape_(shape) {}

  [[nodiscard]] Point at(double y) const { return at(y, std::expm1(y)); }

  [[nodiscard]] Point peak() const {
    const double excess = shape_.b_mt2 - (shape_.power - 1);
    const double root = std::sqrt(excess * excess + 4 * shape_.a * shape_.b_mt2);
    const double odds = excess > 0 ? 2 * shape_.a / (root + excess) : (root - excess) / (2 * shape_.b_mt2);
    return at(std::log1p(odds), odds);
  }

  /// A first guess at the distance over which the height falls by 1.
  [[nodiscard]] double width(const Point& peak) const {
    const double curvature = (1 + peak.odds) * (shape_.b_mt2 + a_over(peak.odds * peak.odds));
    return std::min(1 / std::sqrt(curvature / 2 + slope(peak) * slope(peak)), 16.0);
  }

  /// A negative `distance` gives the side of y = 0.
  [[nodiscard]] Side side(const Point& peak, double distance) const {
    double too_near = 0;
    double too_far = 0;
    Point point = peak;
    for (int i = 0; i < 64; ++i) {
      if (peak.y + distance <= 0) return {0, 0};
      point = at(peak.y + distance);
      const double fall = peak.height - point.height;
      if (fall > 0.25 && fall < 4) break;
      (fall < 1 ? too_near : too_far) = distance;
      distance = too_far == 0 ? 2 * distance : (too_near + too_far) / 2;
    }
    const double run = 1 / slope(point);
    return {point.y + (peak.height - point.height) * run, std::abs(run)};
  }

 private:
  [[nodiscard]] Point at(double y, double odds) const {
    const double end_factor = shape_.a > 0 ? shape_.a * (std::log(odds) - y) : 0;
    return {y, odds, (shape_.power - 1) * y - shape_.b_mt2 * odds + end_factor};
  }
  [[nodiscard]] double a_over(double value) const { return shape_.a > 0 ? shape_.a / value : 0; }
  [[nodiscard]] double slope(const Point& point) const {
    return shape_.power - 1 - shape_.b_mt2 * (1 + point.odds) + a_over(point.odds);
  }

  ZShape shape_;
};

double draw_from_envelope(const ZShape& shape, RandomStream& random) {
  const Density density(shape);
  const Point peak = density.peak();
  const double width = density.width(peak);
  const Side low = density.side(peak, -width);
  const Side high = density.side(peak, width);
  const auto exponential = [&] { return boost::random::exponential_distribution<double>()(random.engine()); };
  for (int i = 0; i < most_trials; ++i) {
    double y = low.edge - low.decay + (high.edge - low.edge + low.decay + high.decay) * random.uniform();
    const double fall = y < low.edge || y > high.edge ? exponential() : 0;
    if (fall > 0) y = y < low.edge ? low.edge - fall * low.decay : high.edge + fall * high.decay;
    if (y <= 0) continue;
    const Point point = density.at(y);
    if (exponential() > peak.height - fall - point.height) return point.odds;
  }
  return peak.odds;
}

/// The odds t have the density t^a exp(-b_mt2 t)/(1 + t)^damping: a gamma distribution, drawn by the method of
/// Marsaglia and Tsang, and a veto. The two share one test, so most trials need no logarithm.
double draw_from_gamma(const ZShape& shape, double damping, RandomStream& random) {
  const double centre = shape.a + 2.0 / 3;
  const double spread = 1 / std::sqrt(9 * centre);
  for (int i = 0; i < most_trials; ++i) {
    const double x = boost::random::normal_distribution<double>()(random.engine());
    const double root = 1 + spread * x;
    if (root <= 0) continue;
    const double cube = root * root * root;
    const double odds = centre * cube / shape.b_mt2;
    const double u = random.uniform();
    if (u < 1 - 0.0331 * (x * x) * (x * x) - damping * odds) return odds;
    if (std::log(u) < x * x / 2 + centre * (1 - cube + std::log(cube)) - damping * std::log(1 + odds)) return odds;
  }
  return centre / shape.b_mt2;
}

}  // namespace

double draw_z_odds(const ZShape& shape, RandomStream& random) {
  assert(shape.a >= 0 && shape.b_mt2 > 0);
  const double damping = 2 + shape.a - shape.power;
  const bool veto_is_mild = damping >= 0 && damping * (shape.a + 1) < shape.b_mt2;
  return veto_is_mild ? draw_from_gamma(shape, damping, random) : draw_from_envelope(shape, random);
}

}  // namespace darkshower::detail
