#include "darkshower/coupling/running.hpp"

namespace darkshower {
namespace {

class OneLoopCoupling final : public Coupling {
 public:
  OneLoopCoupling(double beta0, double t_lambda) : beta0_(beta0), t_lambda_(t_lambda) {}

  [[nodiscard]] double alpha_at(double t) const override {
    const double inverse = beta0_ * (t - t_lambda_);
    return inverse > 0 ? 1 / inverse : undefined;
  }
  [[nodiscard]] double clock_at(double t) const override { return std::log(std::abs(t - t_lambda_)) / beta0_; }
  [[nodiscard]] double t_at(double clock) const override {
    return t_lambda_ + std::copysign(std::exp(beta0_ * clock), beta0_);
  }
  [[nodiscard]] Interval domain() const override {
    return beta0_ > 0 ? Interval{t_lambda_, infinity} : Interval{-infinity, t_lambda_};
  }

 private:
  double beta0_;
  double t_lambda_;
};

Running from_lambda(const BetaFunction& beta, double t_lambda, bool /*above_fixed_point*/) {
  return {std::make_shared<OneLoopCoupling>(beta.beta0, t_lambda), beta, beta.regime(), t_lambda};
}

Running from_alpha(const BetaFunction& beta, double t, double alpha) {
  if (beta.beta0 == 0) return {make_fixed_coupling(alpha), beta, beta.regime(), std::nullopt};
  return from_lambda(beta, t - 1 / (beta.beta0 * alpha), false);
}

}  // namespace

const RunningOrder one_loop_running{from_lambda, from_alpha};

}  // namespace darkshower
