#pragma once

#include <vector>

#include "darkshower/coupling/running.hpp"

namespace darkshower {

/// The range between two quark masses, in which the running is that of a massless theory.
struct Stretch {
  Interval range;
  int nf;
  Running running;
  /// Makes the clock continuous.
  double clock_offset = 0;
};

/// A coupling that is continuous across quark masses. It runs both ways from one stretch until it meets a pole, so
/// masses beyond a pole play no part.
class ThresholdCoupling final : public Coupling {
 public:
  /// `anchor` is the running just under `t_anchor`, for the flavours that are active there.
  ThresholdCoupling(const Theory& theory, const RunningOrder& order, const Running& anchor, double t_anchor);

  [[nodiscard]] double alpha_at(double t) const override;
  [[nodiscard]] double clock_at(double t) const override;
  [[nodiscard]] double t_at(double clock) const override;
  [[nodiscard]] Interval domain() const override;

  /// From the infrared to the ultraviolet.
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  [[nodiscard]] const Stretch& stretch_at(double t) const;
  /// The t of each mass that the running crosses.
  [[nodiscard]] const std::vector<double>& thresholds() const { return thresholds_; }

 private:
  std::vector<Stretch> stretches_;
  std::vector<double> thresholds_;
  std::vector<double> threshold_clocks_;
};

}  // namespace darkshower
