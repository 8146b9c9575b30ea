#include "darkshower/coupling/rge_branch.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>
#include <utility>

namespace darkshower::detail {
namespace {

/// ln(1 + z), with all its digits for a small z. For a real z it is ln|1 + z|.
std::complex<double> log1p(std::complex<double> z) {
  const double a = z.real();
  const double b = z.imag();
  if (b == 0) return a > -1 ? std::log1p(a) : std::log(-1 - a);
  return {std::norm(z) < 0.25 ? std::log1p(a * (2 + a) + b * b) / 2 : std::log(std::hypot(1 + a, b)),
          std::atan2(b, 1 + a)};
}

/// ln(1 + e^s).
double softplus(double s) {
  return std::max(s, 0.0) + std::log1p(std::exp(-std::abs(s)));
}

}  // namespace

RgeBranch::RgeBranch(const BetaFunction& beta, int loops, double x) : falls_(beta.beta0 > 0) {
  const BetaPolynomial polynomial(beta, loops);
  zeros_ = polynomial.zeros();
  for (const double fixed_point : polynomial.fixed_points()) {
    if (fixed_point < x) {
      x_.low = fixed_point;
    } else {
      x_.high = std::min(x_.high, fixed_point);
      falls_ = !falls_;
    }
  }
  // dt = x^(loops - 1) dx/Q, and the clock has one power of x less.
  if (beta.beta0 != 0) {
    time_.linear = 1 / beta.beta0;
  } else {
    time_ = {-beta.beta2 / (beta.beta1 * beta.beta1), 1 / (2 * beta.beta1)};
    clock_.linear = 1 / beta.beta1;
  }
  for (std::size_t i = 0; i < zeros_.size(); ++i) {
    clock_.residues[i] = (loops == 3 ? zeros_[i] : zeros_[i] * zeros_[i]) / polynomial.slope_at(i);
    time_.residues[i] = clock_.residues[i] * zeros_[i];
  }
}

double RgeBranch::Integral::at(const Point& point) const {
  double sum = point.x * (linear + quadratic * point.x);
  for (std::size_t i = 0; i < residues.size(); ++i) sum += (residues[i] * point.logarithms[i]).real();
  return sum;
}

double RgeBranch::t_offset_at_zero_coupling() const {
  double offset = 0;
  for (std::size_t i = 0; i < zeros_.size(); ++i) {
    const std::complex<double> zero = zeros_[i];
    offset -= (time_.residues[i] * (zero.imag() == 0 ? std::log(std::abs(zero)) : std::log(-zero))).real();
  }
  return offset;
}

RgeBranch::Point RgeBranch::point_at_x(double x) const {
  Point point{x, {}};
  for (std::size_t i = 0; i < zeros_.size(); ++i) point.logarithms[i] = log1p(-x / zeros_[i]);
  return point;
}

RgeBranch::Point RgeBranch::point_at_s(double s) const {
  constexpr double softplus_is_exponential_below = -37;
  const double ln_width = std::log(x_.high - x_.low);
  double ln_above_low = ln_width - softplus(-s);
  if (reaches_zero_coupling()) ln_above_low = s < softplus_is_exponential_below ? s : std::log(softplus(s));
  Point point = point_at_x(x_.low + std::exp(ln_above_low));
  for (std::size_t i = 0; i < zeros_.size(); ++i) {
    if (zeros_[i] == x_.low) point.logarithms[i] = ln_above_low - std::log(x_.low);
    if (zeros_[i] == x_.high && s > 0) point.logarithms[i] = ln_width - softplus(s) - std::log(x_.high);
  }
  return point;
}

RgeBranch::Point RgeBranch::solve(const Integral& integral, double value) const {
  constexpr double farthest = 1e100;
  const auto excess = [&](double s) { return (integral.at(point_at_s(s)) - value) * (falls_ ? 1 : -1); };
  double low = -1;
  double high = 1;
  while (low > -farthest && excess(low) > 0) high = std::exchange(low, 4 * low);
  while (high < farthest && excess(high) < 0) low = std::exchange(high, 4 * high);
  if (!(low > -farthest && high < farthest && std::isfinite(value))) return point_at_s(low < 0 ? low : high);
  const auto close = [](double a, double b) { return b - a < 4e-16 * std::max({1.0, std::abs(a), std::abs(b)}); };
  std::uintmax_t most_steps = 100;
  return point_at_s(boost::math::tools::toms748_solve(excess, low, high, close, most_steps).first);
}

}  // namespace darkshower::detail
