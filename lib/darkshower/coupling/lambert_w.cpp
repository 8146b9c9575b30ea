#include "darkshower/coupling/lambert_w.hpp"

#include <boost/math/special_functions/lambert_w.hpp>
#include <cassert>
#include <cmath>

namespace darkshower::lambert {
namespace {

/// The gap in powers of p = +-sqrt(2x), from reverting d - ln(1 + d) = p^2/2.
double branch_point_series(double p) {
  const double p2 = p * p;
  const double low = (1 + p * (1.0 / 3)) + p2 * (1.0 / 36 - p * (1.0 / 270));
  const double high = (1.0 / 4320 + p * (1.0 / 17010)) + p2 * (-139.0 / 5443200 + p * (1.0 / 204120));
  const double p4 = p2 * p2;
  return p * (low + p4 * (high - p4 * (571.0 / 2351462400)));
}

/// Under this x the series alone is exact to rounding.
constexpr double series_suffices = 0.005;

/// One fourth-order step from an estimate w of |W|. Every estimate below is good to 1e-3, so one step is enough.
double refined_gap(double w, double x) {
  const double gap = w - 1;
  const double inverse = 1 / gap;
  const double newton = (x + std::log(w) - gap) * inverse;
  return gap + w * newton * (1 + newton * inverse * (newton * (1.0 / 3 + 0.5 * inverse) - 0.5));
}

}  // namespace

double w0_from_log(double ln_z) {
  if (ln_z < -37) return std::exp(ln_z);
  if (ln_z < 700) return boost::math::lambert_w0(std::exp(ln_z));
  const double ln_ln_z = std::log(ln_z);
  const double w = ln_z - ln_ln_z + ln_ln_z / ln_z;
  return w + (ln_z - w - std::log(w)) * w / (1 + w);
}

double lower_branch_gap(double x) {
  assert(!(x < 0));
  if (x < 3) {
    const double gap = branch_point_series(std::sqrt(2 * x));
    return x < series_suffices ? gap : refined_gap(1 + gap, x);
  }
  const double y = 1 + x;
  const double ln_y = std::log(y);
  const double inverse = 1 / y;
  const double higher_orders = (1 - 0.5 * ln_y) + inverse * (1 + ln_y * (ln_y * (1.0 / 3) - 1.5));
  return refined_gap(y + ln_y * (1 + inverse * (1 + inverse * higher_orders)), x);
}

double principal_branch_gap(double x) {
  assert(!(x < 0));
  if (x < 1.5) {
    const double gap = branch_point_series(-std::sqrt(2 * x));
    return x < series_suffices ? gap : refined_gap(1 + gap, x);
  }
  const double z = std::exp(-1 - x);
  const double w = z * (1 + z * (1 + z * (1.5 + z * (8.0 / 3 + z * (125.0 / 24 + z * 10.8)))));
  return z < 3e-3 ? w - 1 : refined_gap(w, x);
}

}  // namespace darkshower::lambert
