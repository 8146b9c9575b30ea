#include "darkshower/coupling/lambert_w.hpp"
#include "darkshower/coupling/running.hpp"

namespace darkshower {
namespace {

/// The four regimes that have a Lambda. With L = ln(mu^2/Lambda^2), gamma L = W + ln|W| + 1 and the clock is
/// ln|W|/beta0, so the inverse clock is elementary and a shower never evaluates W.
class TwoLoopCoupling final : public Coupling {
 public:
  TwoLoopCoupling(const BetaFunction& beta, Regime regime, double t_lambda)
      : regime_(regime),
        beta0_(beta.beta0),
        alpha_star_(beta.alpha_star()),
        gamma_(beta.gamma()),
        inverse_gamma_(1 / gamma_),
        t_lambda_(t_lambda),
        sign_of_w_(regime == Regime::conformal_window ? 1 : -1),
        lowest_clock_(regime == Regime::qcd_like ? 0 : -infinity),
        highest_clock_(regime == Regime::qcd_like || regime == Regime::conformal_window ? infinity : 0) {}

  [[nodiscard]] double alpha_at(double t) const override {
    const double gamma_l = gamma_ * (t - t_lambda_);
    if (regime_ == Regime::conformal_window) return alpha_star_ / (1 + lambert::w0_from_log(gamma_l - 1));
    return gamma_l < 0 ? -alpha_star_ / gap(-gamma_l) : undefined;
  }

  [[nodiscard]] double clock_at(double t) const override {
    const double gamma_l = gamma_ * (t - t_lambda_);
    // A small |W| may underflow or round away, so its logarithm comes from the defining equation.
    if (regime_ == Regime::conformal_window) {
      const double w = lambert::w0_from_log(gamma_l - 1);
      return (w > 1 ? std::log(w) : gamma_l - 1 - w) / beta0_;
    }
    const double d = gap(-gamma_l);
    return (d > 0 ? std::log1p(d) : d + gamma_l) / beta0_;
  }

  [[nodiscard]] double t_at(double clock) const override {
    // The clock stays finite at a pole. Past it, the formula would answer from the other branch of W.
    if (clock < lowest_clock_) return -infinity;
    if (clock > highest_clock_) return infinity;
    const double ln_w = beta0_ * clock;
    return t_lambda_ + (sign_of_w_ * std::exp(ln_w) + 1 + ln_w) * inverse_gamma_;
  }

  [[nodiscard]] Interval domain() const override {
    if (regime_ == Regime::conformal_window) return {};
    return regime_ == Regime::qcd_like ? Interval{t_lambda_, infinity} : Interval{-infinity, t_lambda_};
  }

 private:
  [[nodiscard]] double gap(double x) const {
    return regime_ == Regime::above_fixed_point ? lambert::principal_branch_gap(x) : lambert::lower_branch_gap(x);
  }

  Regime regime_;
  double beta0_;
  double alpha_star_;
  double gamma_;
  double inverse_gamma_;
  double t_lambda_;
  double sign_of_w_;
  double lowest_clock_;
  double highest_clock_;
};

/// beta0 = 0, where 1/alpha^2 is linear in t and vanishes at an ultraviolet pole.
class MarginalCoupling final : public Coupling {
 public:
  MarginalCoupling(double beta1, double t_pole) : beta1_(beta1), t_pole_(t_pole) {}

  [[nodiscard]] double alpha_at(double t) const override { return t < t_pole_ ? 1 / inverse_alpha(t) : undefined; }
  [[nodiscard]] double clock_at(double t) const override { return inverse_alpha(t) / beta1_; }
  [[nodiscard]] double t_at(double clock) const override {
    return clock > 0 ? infinity : t_pole_ + beta1_ * clock * clock / 2;
  }
  [[nodiscard]] Interval domain() const override { return {-infinity, t_pole_}; }

 private:
  [[nodiscard]] double inverse_alpha(double t) const { return std::sqrt(2 * beta1_ * (t - t_pole_)); }

  double beta1_;
  double t_pole_;
};

Running from_lambda(const BetaFunction& beta, double t_lambda, bool above_fixed_point) {
  const bool above = above_fixed_point && beta.regime() == Regime::conformal_window;
  const Regime regime = above ? Regime::above_fixed_point : beta.regime();
  return {std::make_shared<TwoLoopCoupling>(beta, regime, t_lambda), beta, regime, t_lambda};
}

Running from_alpha(const BetaFunction& beta, double t, double alpha) {
  if (beta.beta0 == 0) {
    const double t_pole = t - 1 / (2 * beta.beta1 * alpha * alpha);
    return {std::make_shared<MarginalCoupling>(beta.beta1, t_pole), beta, beta.regime(), std::nullopt};
  }
  const double one_plus_w = beta.alpha_star() / alpha;
  const double w = (beta.alpha_star() - alpha) / alpha;
  // Within the rounding of a typed alpha*, the side of the fixed point means nothing.
  if (std::abs(w) < 1e-14) return {make_fixed_coupling(alpha), beta, Regime::fixed_point, std::nullopt};
  const double ln_w = std::abs(one_plus_w) < 0.5 ? std::log1p(-one_plus_w) : std::log(std::abs(w));
  return from_lambda(beta, t - (one_plus_w + ln_w) / beta.gamma(), w < 0);
}

}  // namespace

const RunningOrder two_loop_running{from_lambda, from_alpha};

}  // namespace darkshower
