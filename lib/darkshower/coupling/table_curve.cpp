#include "darkshower/coupling/table_curve.hpp"

// Boost 1.74's pchip.hpp calls isnan unqualified.
#include <math.h>  // NOLINT(modernize-deprecated-headers)

#include <algorithm>
#include <boost/math/interpolators/pchip.hpp>

#include "darkshower/base/errors.hpp"

namespace darkshower {

AlphaCurve interpolate_table(const std::vector<TablePoint>& table) {
  std::vector<double> t;
  std::vector<double> inverse;
  for (const TablePoint& point : table) {
    const bool rising = t.empty() || t_of(point.mu) > t.back();
    if (!(point.mu > 0 && point.alpha > 0 && rising)) {
      throw InputError("coupling.file", "a table needs positive alpha at positive, rising mu");
    }
    t.push_back(t_of(point.mu));
    inverse.push_back(1 / point.alpha);
  }
  if (t.size() < 2) throw InputError("coupling.file", "the table backend needs a table with at least two rows");

  std::function<double(double)> inverse_at = [t, inverse](double x) {
    const std::size_t i = x <= t[1] ? 0 : 1;
    return std::lerp(inverse[i], inverse[i + 1], (x - t[i]) / (t[i + 1] - t[i]));
  };
  if (t.size() >= 4) {
    inverse_at = boost::math::interpolators::pchip<std::vector<double>>(std::vector(t), std::move(inverse));
  }
  const Interval covered{t.front(), t.back()};
  return {[inverse_at, covered](double x) {
            // A cutoff such as 1.1 x 10 may miss a first row of 11 by rounding.
            const double inside = std::clamp(x, covered.low, covered.high);
            return std::abs(x - inside) < 1e-12 ? 1 / inverse_at(inside) : undefined;
          },
          std::move(t)};
}

}  // namespace darkshower
