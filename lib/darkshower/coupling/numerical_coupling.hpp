#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "darkshower/coupling/alpha_curve.hpp"

namespace darkshower {

/// Gives any positive alpha(t) its clock and inverse, to better than 1e-9 in t, over a finite range.
///
/// The range is halved into panels until a polynomial matches the quadrature in both directions on each. Panels
/// shrink around a jump until it no longer matters. A shower then pays for one look-up and one polynomial.
class NumericalCoupling final : public Coupling {
 public:
  /// Throws ImpossiblePhysics if alpha is undefined, infinite or not positive somewhere in `range`. The clock's
  /// error may grow in proportion to alpha up to `alpha_unit`. With 1, rounding defeats it from about alpha = 1e5 on.
  NumericalCoupling(AlphaCurve curve, Interval range, double alpha_unit = 1);

  [[nodiscard]] double alpha_at(double t) const override;
  [[nodiscard]] double clock_at(double t) const override;
  [[nodiscard]] double t_at(double clock) const override;
  [[nodiscard]] Interval domain() const override { return range_; }

 private:
  static constexpr int nodes = 7;

  /// y(x) = y0 + a polynomial in (x - x0) * inverse_width.
  struct Panel {
    double x0 = 0;
    double y0 = 0;
    double inverse_width = 0;
    std::array<double, nodes> coefficients{};

    static Panel through(const std::array<double, nodes>& x, const std::array<double, nodes>& y);
    [[nodiscard]] double operator()(double x) const;
  };

  [[nodiscard]] double integrate(double from, double to) const;
  void add_panels(double from, double to);
  void index_panels();

  AlphaCurve curve_;
  Interval range_;
  double alpha_unit_;
  double total_clock_ = 0;
  std::vector<Panel> clock_panels_;
  std::vector<Panel> inverse_panels_;
  /// For equal cells of the clock, the inverse panel in which each cell starts.
  std::vector<std::uint32_t> first_panel_;
  double cells_per_clock_ = 0;
};

/// Makes a backend of a user's alpha(mu), for showers between two scales in GeV.
std::shared_ptr<const Coupling> make_coupling(std::function<double(double mu)> alpha, double mu_low, double mu_high);

}  // namespace darkshower
