#include "darkshower/coupling/numerical_coupling.hpp"

#include <algorithm>
#include <numbers>

#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

/// The error in t allowed on a panel, which is also the width at which one stops shrinking.
constexpr double tolerance = 1e-11;
constexpr double widest_panel = 0.25;
constexpr std::size_t most_panels = 1'000'000;

}  // namespace

NumericalCoupling::Panel NumericalCoupling::Panel::through(const std::array<double, nodes>& x,
                                                           const std::array<double, nodes>& y) {
  Panel panel{.inverse_width = 1 / x.back(), .coefficients = y};
  auto& c = panel.coefficients;
  // Newton's divided differences, then multiplied out.
  for (int order = 1; order < nodes; ++order) {
    for (int i = nodes - 1; i >= order; --i) c[i] = (c[i] - c[i - 1]) / ((x[i] - x[i - order]) * panel.inverse_width);
  }
  for (int order = nodes - 2; order >= 0; --order) {
    for (int i = order; i < nodes - 1; ++i) c[i] -= x[order] * panel.inverse_width * c[i + 1];
  }
  return panel;
}

double NumericalCoupling::Panel::operator()(double x) const {
  const auto& c = coefficients;
  const double u = (x - x0) * inverse_width;
  const double u2 = u * u;
  return (y0 + c[1] * u) + u2 * ((c[2] + c[3] * u) + u2 * ((c[4] + c[5] * u) + u2 * c[6]));
}

NumericalCoupling::NumericalCoupling(AlphaCurve curve, Interval range, double alpha_unit)
    : curve_(std::move(curve)), range_(range), alpha_unit_(alpha_unit) {
  if (!(range.low < range.high) || !std::isfinite(range.high - range.low)) {
    throw InputError("a numerical coupling needs a finite range of scales, lower end first");
  }
  double from = range.low;
  for (const double t : curve_.breaks) {
    if (t <= from || t >= range.high) continue;
    add_panels(from, t);
    from = t;
  }
  add_panels(from, range.high);
  index_panels();
}

/// Five-point Gauss-Lobatto. It samples just inside both ends, so no jump can hide beside one.
double NumericalCoupling::integrate(double from, double to) const {
  const auto alpha = [&](double t) {
    const double value = curve_.alpha_at(t);
    if (!std::isfinite(value) || value <= 0) curve_.refuse(t, range_);
    return value;
  };
  const double half = (to - from) / 2;
  const double middle = from + half;
  const double offset = half * std::sqrt(3.0 / 7);
  const double inset = std::min(half, 1e-13);
  return half * (0.1 * (alpha(from + inset) + alpha(to - inset)) +
                 49.0 / 90 * (alpha(middle - offset) + alpha(middle + offset)) + 32.0 / 45 * alpha(middle));
}

void NumericalCoupling::add_panels(double from, double to) {
  const double width = to - from;
  // Chebyshev-Lobatto points: the even ones are fitted, and the odd ones check the fit.
  constexpr int points = 2 * nodes - 1;
  std::array<double, points> t{};
  std::array<double, points> clock{};
  for (int i = 1; i < points; ++i) {
    t[i] = width * (1 - std::cos(std::numbers::pi * i / (points - 1))) / 2;
    clock[i] = clock[i - 1] + integrate(from + t[i - 1], from + t[i]);
  }

  Panel forward{.inverse_width = 1 / width, .coefficients = {0, clock.back()}};
  Panel inverse{.inverse_width = 1 / clock.back(), .coefficients = {0, width}};
  if (width > tolerance) {
    std::array<double, nodes> fitted_t{};
    std::array<double, nodes> fitted_clock{};
    for (std::size_t i = 0; i < nodes; ++i) {
      fitted_t[i] = t[2 * i];
      fitted_clock[i] = clock[2 * i];
    }
    forward = Panel::through(fitted_t, fitted_clock);
    inverse = Panel::through(fitted_clock, fitted_t);
    bool accurate = width <= widest_panel;
    for (int i = 1; i < points; i += 2) {
      accurate = accurate && std::abs(inverse(clock[i]) - t[i]) < tolerance &&
                 std::abs(forward(t[i]) - clock[i]) < tolerance * std::min(alpha_unit_, clock.back() / width);
    }
    if (!accurate) {
      add_panels(from, from + width / 2);
      add_panels(from + width / 2, to);
      return;
    }
  }
  if (clock_panels_.size() == most_panels) {
    throw ImpossiblePhysics("coupling.backend", "alpha is too rough to integrate to 1e-9: smooth it");
  }
  forward.x0 = inverse.y0 = from;
  forward.y0 = inverse.x0 = total_clock_;
  clock_panels_.push_back(forward);
  inverse_panels_.push_back(inverse);
  total_clock_ += clock.back();
}

void NumericalCoupling::index_panels() {
  const std::size_t cells = 16 * inverse_panels_.size();
  cells_per_clock_ = static_cast<double>(cells) / total_clock_;
  inverse_panels_.push_back({.x0 = infinity});  // Ends every search.
  std::uint32_t panel = 0;
  for (std::size_t cell = 0; cell <= cells; ++cell) {
    while (inverse_panels_[panel + 1].x0 * cells_per_clock_ < static_cast<double>(cell)) ++panel;
    first_panel_.push_back(panel);
  }
}

double NumericalCoupling::alpha_at(double t) const {
  return t >= range_.low && t <= range_.high ? curve_.alpha_at(t) : undefined;
}

double NumericalCoupling::clock_at(double t) const {
  if (!(t >= range_.low && t <= range_.high)) return undefined;
  if (t == range_.high) return total_clock_;
  const auto above = std::upper_bound(clock_panels_.begin(), clock_panels_.end(), t,
                                      [](double value, const Panel& panel) { return value < panel.x0; });
  return std::min((*(above - 1))(t), total_clock_);
}

double NumericalCoupling::t_at(double clock) const {
  if (!(clock >= 0)) return -infinity;
  if (clock > total_clock_) return infinity;
  const Panel* panel = &inverse_panels_[first_panel_[static_cast<std::uint32_t>(clock * cells_per_clock_)]];
  while (panel[1].x0 <= clock) ++panel;
  return (*panel)(clock);
}

std::shared_ptr<const Coupling> make_coupling(std::function<double(double mu)> alpha, double mu_low, double mu_high) {
  AlphaCurve curve{[alpha = std::move(alpha)](double t) { return alpha(mu_of(t)); }};
  return std::make_shared<NumericalCoupling>(std::move(curve), Interval{t_of(mu_low), t_of(mu_high)});
}

}  // namespace darkshower
