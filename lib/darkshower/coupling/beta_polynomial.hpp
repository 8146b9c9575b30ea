#pragma once

#include <array>
#include <complex>
#include <optional>
#include <vector>

#include "darkshower/coupling/theory.hpp"

namespace darkshower::detail {

/// The beta function up to some loop, in x = 1/alpha: dx/dt = Q(x)/x^(loops - 1), with Q = beta0 x^(loops - 1) + ...
class BetaPolynomial {
 public:
  BetaPolynomial(const std::array<double, 4>& beta, int loops);
  BetaPolynomial(const BetaFunction& beta, int loops)
      : BetaPolynomial(std::array{beta.beta0, beta.beta1, beta.beta2, beta.beta3}, loops) {}

  /// Those of Q. A real one has an imaginary part of exactly 0.
  [[nodiscard]] const std::vector<std::complex<double>>& zeros() const { return zeros_; }
  /// The positive ones, rising. Each is 1/alpha at a fixed point, infrared or ultraviolet.
  [[nodiscard]] std::vector<double> fixed_points() const;
  /// dQ/dx at one of the zeros.
  [[nodiscard]] std::complex<double> slope_at(std::size_t zero) const;

  /// Of a coupling that starts under every fixed point.
  [[nodiscard]] Regime regime() const;
  /// The infrared fixed point that such a coupling flows to.
  [[nodiscard]] std::optional<double> alpha_star() const;
  /// Near it, alpha* - alpha goes as mu^(2 gamma).
  [[nodiscard]] std::optional<double> gamma() const;

 private:
  int loops_;
  bool asymptotically_free_;
  /// Of Q, from the highest power that it has.
  std::vector<double> coefficients_;
  std::vector<std::complex<double>> zeros_;
};

}  // namespace darkshower::detail
