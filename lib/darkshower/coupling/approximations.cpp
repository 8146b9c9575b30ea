#include "darkshower/coupling/approximations.hpp"

#include <numbers>

#include "darkshower/coupling/lambert_w.hpp"

namespace darkshower::approximations {
namespace {

using std::numbers::e;

/// The paper's upper sign is +1.
double sign(const Running& exact) {
  return exact.regime == Regime::qcd_like ? 1 : -1;
}

double log_over_lambda(const Running& exact, double t) {
  const bool covered = exact.regime == Regime::qcd_like || exact.regime == Regime::conformal_window;
  return covered ? t - *exact.t_lambda : undefined;
}

/// The expansions at small v exist in the conformal window alone.
double conformal_v(const Running& exact, double t) {
  return exact.regime == Regime::conformal_window ? std::exp(ln_v(exact, t)) : undefined;
}

}  // namespace

double ln_v(const Running& exact, double t) {
  return sign(exact) * (1 - exact.beta.gamma() * log_over_lambda(exact, t));
}

std::array<double, 3> transition_coefficients() {
  const double w = lambert::w0_from_log(-1);
  const double s0 = 1 + w;
  return {s0, e * w / s0, -e * e * w / (2 * s0) * (1 - 1 / (s0 * s0))};
}

double pdg(const Running& exact, double t) {
  const double l = log_over_lambda(exact, t);
  return (1 + std::log(l) / (exact.beta.gamma() * l)) / (exact.beta.beta0 * l);
}

double second_order(const Running& exact, double t) {
  const double l = ln_v(exact, t);
  const double leading = l - sign(exact);
  return std::abs(exact.beta.alpha_star()) / leading * (1 - sign(exact) * std::log(l) / leading);
}

double third_order(const Running& exact, double t) {
  const double l = ln_v(exact, t);
  const double ln_l = std::log(l);
  return std::abs(exact.beta.alpha_star()) / (l + sign(exact) * (ln_l - 1) + ln_l / l);
}

double infrared(const Running& exact, double t) {
  const double v = conformal_v(exact, t);
  return exact.beta.alpha_star() / (1 + v - v * v);
}

double transition(const Running& exact, double t) {
  static const std::array<double, 3> s = transition_coefficients();
  const double offset = conformal_v(exact, t) - 1 / e;
  return exact.beta.alpha_star() / (s[0] + offset * (s[1] + offset * s[2]));
}

double patched(const Running& exact, double t) {
  const double target = exact.coupling->alpha_at(t);
  double best = undefined;
  double smallest_error = infinity;
  for (const double candidate : {third_order(exact, t), infrared(exact, t), transition(exact, t)}) {
    if (candidate > 0 && std::abs(candidate - target) < smallest_error) {
      smallest_error = std::abs(candidate - target);
      best = candidate;
    }
  }
  return best;
}

}  // namespace darkshower::approximations
