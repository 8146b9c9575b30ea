#include "darkshower/coupling/threshold_coupling.hpp"

#include <algorithm>
#include <cassert>

namespace darkshower {
namespace {

std::size_t count_below(const std::vector<double>& sorted, double value) {
  return std::lower_bound(sorted.begin(), sorted.end(), value) - sorted.begin();
}

}  // namespace

ThresholdCoupling::ThresholdCoupling(const Theory& theory, const RunningOrder& order, const Running& anchor,
                                     double t_anchor) {
  assert(anchor.coupling != nullptr);
  const std::vector<double> t_masses = detail::sorted_t_masses(theory);

  const auto range_with = [&](int nf) {
    return Interval{nf > 0 ? t_masses[nf - 1] : -infinity, nf < theory.nf ? t_masses[nf] : infinity};
  };
  const auto continued = [&](const Stretch& from, double t, int nf) {
    const Coupling& known = *from.running.coupling;
    const Running running = order.from_alpha(order.beta_of(theory.nc, nf), t, known.alpha_at(t));
    return Stretch{range_with(nf), nf, running, from.clock_offset + known.clock_at(t) - running.coupling->clock_at(t)};
  };

  const int anchor_nf = static_cast<int>(count_below(t_masses, t_anchor));
  stretches_.push_back({range_with(anchor_nf), anchor_nf, anchor});
  while (stretches_.back().range.low > stretches_.back().running.coupling->domain().low) {
    const double t = stretches_.back().range.low;
    stretches_.push_back(continued(stretches_.back(), t, static_cast<int>(count_below(t_masses, t))));
  }
  std::reverse(stretches_.begin(), stretches_.end());
  while (stretches_.back().range.high < stretches_.back().running.coupling->domain().high) {
    const double t = stretches_.back().range.high;
    const int nf = static_cast<int>(count_below(t_masses, std::nextafter(t, infinity)));
    stretches_.push_back(continued(stretches_.back(), t, nf));
  }

  for (std::size_t i = 1; i < stretches_.size(); ++i) {
    const Stretch& stretch = stretches_[i];
    thresholds_.push_back(stretch.range.low);
    threshold_clocks_.push_back(stretch.running.coupling->clock_at(stretch.range.low) + stretch.clock_offset);
  }
}

const Stretch& ThresholdCoupling::stretch_at(double t) const {
  return stretches_[count_below(thresholds_, t)];
}

double ThresholdCoupling::alpha_at(double t) const {
  return stretch_at(t).running.coupling->alpha_at(t);
}

double ThresholdCoupling::clock_at(double t) const {
  const Stretch& stretch = stretch_at(t);
  return stretch.running.coupling->clock_at(t) + stretch.clock_offset;
}

double ThresholdCoupling::t_at(double clock) const {
  const Stretch& stretch = stretches_[count_below(threshold_clocks_, clock)];
  return stretch.running.coupling->t_at(clock - stretch.clock_offset);
}

Interval ThresholdCoupling::domain() const {
  return {stretches_.front().running.coupling->domain().low, stretches_.back().running.coupling->domain().high};
}

}  // namespace darkshower
