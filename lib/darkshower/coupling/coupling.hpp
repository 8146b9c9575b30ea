#pragma once

#include <cmath>
#include <limits>

namespace darkshower {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// t = ln mu^2 with mu in GeV. Couplings work in t, since Lambda itself can overflow a double.
inline double t_of(double mu) {
  return 2 * std::log(mu);
}
inline double mu_of(double t) {
  return std::exp(t / 2);
}

/// A range of t.
struct Interval {
  double low = -infinity;
  double high = infinity;
};

/// All that a shower knows of a backend: alpha, its clock and the clock's inverse.
///
/// The clock is the integral of alpha dt from an arbitrary origin. Emissions are uniform in it, so a shower that
/// carries the clock needs no veto on alpha (arXiv:2502.18566, section 4). Implementations are immutable.
class Coupling {
 public:
  virtual ~Coupling() = default;

  /// NaN outside the domain.
  [[nodiscard]] virtual double alpha_at(double t) const = 0;
  [[nodiscard]] virtual double clock_at(double t) const = 0;
  /// The inverse of clock_at. A clock that runs out under the domain gives -infinity, which means no emission.
  [[nodiscard]] virtual double t_at(double clock) const = 0;
  /// Where alpha is finite and positive. For a running coupling, a finite end is a pole.
  [[nodiscard]] virtual Interval domain() const { return {}; }

  [[nodiscard]] double alpha(double mu) const { return alpha_at(t_of(mu)); }
  /// The Sudakov step: the t at which kappa = exp(-integral of alpha dt) is reached, going down from t_start.
  [[nodiscard]] double step(double t_start, double ln_kappa) const { return t_at(clock_at(t_start) + ln_kappa); }
};

}  // namespace darkshower
