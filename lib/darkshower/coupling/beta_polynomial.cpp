#include "darkshower/coupling/beta_polynomial.hpp"

#include <algorithm>
#include <cmath>

namespace darkshower::detail {
namespace {

using Complex = std::complex<double>;

Complex product_over_others(const std::vector<Complex>& zeros, std::size_t zero) {
  Complex product = 1;
  for (std::size_t i = 0; i < zeros.size(); ++i) product *= i == zero ? 1 : zeros[zero] - zeros[i];
  return product;
}

/// Durand and Kerner's iteration. Unlike the formula for a cubic, it keeps the digits of zeros of very different size.
std::vector<Complex> zeros_of(const std::vector<double>& coefficients) {
  constexpr int most_rounds = 500;
  std::vector<Complex> zeros(coefficients.size() - 1);
  for (std::size_t i = 0; i < zeros.size(); ++i) zeros[i] = std::pow(Complex(0.4, 0.9), static_cast<int>(i) + 1);
  double largest_step = 1;
  // The error left is the square of the last step.
  for (int round = 0; round < most_rounds && largest_step > 1e-12; ++round) {
    largest_step = 0;
    for (std::size_t i = 0; i < zeros.size(); ++i) {
      Complex value = 0;
      for (const double coefficient : coefficients) value = value * zeros[i] + coefficient;
      const Complex step = value / (coefficients.front() * product_over_others(zeros, i));
      zeros[i] -= step;
      largest_step = std::max(largest_step, std::abs(step / zeros[i]));
    }
  }
  for (Complex& zero : zeros) {
    if (std::abs(zero.imag()) < 1e-10 * std::abs(zero.real())) zero.imag(0);
  }
  return zeros;
}

}  // namespace

BetaPolynomial::BetaPolynomial(const std::array<double, 4>& beta, int loops)
    : loops_(loops),
      asymptotically_free_(beta[0] > 0),
      coefficients_(beta.begin() + (beta[0] == 0 ? 1 : 0), beta.begin() + loops),
      zeros_(zeros_of(coefficients_)) {}

std::vector<double> BetaPolynomial::fixed_points() const {
  std::vector<double> points;
  for (const Complex& zero : zeros_) {
    if (zero.imag() == 0 && zero.real() > 0) points.push_back(zero.real());
  }
  std::sort(points.begin(), points.end());
  return points;
}

Complex BetaPolynomial::slope_at(std::size_t zero) const {
  return coefficients_.front() * product_over_others(zeros_, zero);
}

Regime BetaPolynomial::regime() const {
  if (!asymptotically_free_) return Regime::infrared_free;
  return fixed_points().empty() ? Regime::qcd_like : Regime::conformal_window;
}

std::optional<double> BetaPolynomial::alpha_star() const {
  return regime() == Regime::conformal_window ? std::optional(1 / fixed_points().back()) : std::nullopt;
}

std::optional<double> BetaPolynomial::gamma() const {
  if (regime() != Regime::conformal_window) return std::nullopt;
  const double x = fixed_points().back();
  return slope_at(std::find(zeros_.begin(), zeros_.end(), x) - zeros_.begin()).real() / std::pow(x, loops_ - 1);
}

}  // namespace darkshower::detail
