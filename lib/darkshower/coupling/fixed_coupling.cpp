#include "darkshower/coupling/running.hpp"

namespace darkshower {
namespace {

class FixedCoupling final : public Coupling {
 public:
  explicit FixedCoupling(double alpha) : alpha_(alpha), inverse_(1 / alpha) {}

  [[nodiscard]] double alpha_at(double /*t*/) const override { return alpha_; }
  [[nodiscard]] double clock_at(double t) const override { return alpha_ * t; }
  [[nodiscard]] double t_at(double clock) const override { return clock * inverse_; }

 private:
  double alpha_;
  double inverse_;
};

}  // namespace

std::shared_ptr<const Coupling> make_fixed_coupling(double alpha) {
  return std::make_shared<FixedCoupling>(alpha);
}

}  // namespace darkshower
