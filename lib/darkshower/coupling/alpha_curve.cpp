#include "darkshower/coupling/alpha_curve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/bisection.hpp"

namespace darkshower {
namespace {

std::string describe_valid_ranges(const AlphaCurve& curve, Interval searched) {
  const auto valid = [&](double t) { return curve.valid_at(t); };
  const std::vector<double> points = curve.probe_points(searched);
  std::vector<std::string> ranges;
  std::string opening;
  for (std::size_t i = 1; i < points.size() && ranges.size() < 4; ++i) {
    if (valid(points[i]) == valid(points[i - 1])) continue;
    if (valid(points[i])) {
      opening = fmt::format("{:.6g}", mu_of(last_true(valid, points[i], points[i - 1])));
      continue;
    }
    const double end = mu_of(last_true(valid, points[i - 1], points[i]));
    ranges.push_back(opening.empty() ? fmt::format("below {:.6g} GeV", end)
                                     : fmt::format("from {} to {:.6g} GeV", opening, end));
    opening.clear();
  }
  if (!opening.empty()) ranges.push_back(fmt::format("above {} GeV", opening));
  if (ranges.empty()) {
    return fmt::format("at no scale from {:.3g} to {:.3g} GeV", mu_of(searched.low), mu_of(searched.high));
  }
  return fmt::format("{}", fmt::join(ranges, " and "));
}

}  // namespace

bool AlphaCurve::valid_at(double t) const {
  const double alpha = alpha_at(t);
  return std::isfinite(alpha) && alpha > 0;
}

std::vector<double> AlphaCurve::probe_points(Interval range) const {
  const int steps = 200 + static_cast<int>(50 * (range.high - range.low));
  std::vector<double> points{range.high};
  for (int i = 0; i < steps; ++i) points.push_back(range.low + (range.high - range.low) * i / steps);
  for (const double t : breaks) {
    if (t > range.low && t < range.high) points.insert(points.end(), {t, std::nextafter(t, infinity)});
  }
  std::sort(points.begin(), points.end());
  return points;
}

double AlphaCurve::largest_in(Interval range) const {
  double largest = 0;
  for (const double t : probe_points(range)) largest = std::max(largest, alpha_at(t));
  return largest;
}

void AlphaCurve::refuse(double t_bad, Interval range) const {
  constexpr double margin = 100;
  const double alpha = alpha_at(t_bad);
  const char* fault = "not positive";
  if (!std::isfinite(alpha)) fault = std::isnan(alpha) ? "undefined" : "infinite";
  throw ImpossiblePhysics(
      "coupling.backend",
      fmt::format("alpha is {} at {:.6g} GeV (it is valid {}): keep the scales in use, now {:.6g} to {:.6g} GeV, "
                  "inside a valid range, or use another backend",
                  fault, mu_of(t_bad), describe_valid_ranges(*this, {range.low - margin, range.high + margin}),
                  mu_of(range.low), mu_of(range.high)));
}

}  // namespace darkshower
