#include "darkshower/coupling/table_curve.hpp"

// Boost 1.74's pchip.hpp calls isnan unqualified.
#include <math.h>  // NOLINT(modernize-deprecated-headers)

#include <algorithm>
#include <boost/math/interpolators/pchip.hpp>
#include <boost/math/special_functions/fpclassify.hpp>
#include <span>

#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

/// alpha between two steps of a table.
std::function<double(double)> smooth_piece(std::span<const TablePoint> points) {
  if (points.size() < 2) {
    throw InputError("coupling.file", "the table backend needs at least two rows, and two on each side of a step");
  }
  std::vector<double> t;
  std::vector<double> inverse;
  for (const TablePoint& point : points) {
    t.push_back(t_of(point.mu));
    inverse.push_back(1 / point.alpha);
  }
  if (t.size() >= 4) {
    const boost::math::interpolators::pchip<std::vector<double>> inverse_at(std::move(t), std::move(inverse));
    return [inverse_at](double x) { return 1 / inverse_at(x); };
  }
  return [t, inverse](double x) {
    const std::size_t i = x <= t[1] ? 0 : 1;
    return 1 / std::lerp(inverse[i], inverse[i + 1], (x - t[i]) / (t[i + 1] - t[i]));
  };
}

}  // namespace

AlphaCurve interpolate_table(const std::vector<TablePoint>& table) {
  std::vector<double> t;
  std::vector<double> steps;
  std::vector<std::function<double(double)>> pieces;
  auto piece_start = table.begin();
  for (auto point = table.begin(); point != table.end(); ++point) {
    if (!(point->mu > 0 && point->alpha > 0 && (t.empty() || t_of(point->mu) >= t.back()))) {
      throw InputError("coupling.file", "a table needs positive alpha at positive, rising mu");
    }
    if (t.empty() || t_of(point->mu) > t.back()) {
      t.push_back(t_of(point->mu));
      continue;
    }
    steps.push_back(t.back());
    pieces.push_back(smooth_piece({piece_start, point}));
    piece_start = point;
  }
  pieces.push_back(smooth_piece({piece_start, table.end()}));

  const Interval covered{t.front(), t.back()};
  return {[pieces, steps, covered](double x) {
            // A cutoff such as 1.1 x 10 may miss a first row of 11 by rounding.
            const double inside = std::clamp(x, covered.low, covered.high);
            const auto& piece = pieces[std::lower_bound(steps.begin(), steps.end(), inside) - steps.begin()];
            return std::abs(x - inside) < 1e-12 ? piece(inside) : undefined;
          },
          std::move(t)};
}

}  // namespace darkshower
