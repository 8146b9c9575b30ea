#pragma once

#include <algorithm>
#include <vector>

#include "darkshower/shower/bands.hpp"

namespace darkshower::detail::nll {

/// Trial rates that bound the true ones, as whole numbers of tickets.
///
/// The shares a and b of a trial have a b = pT^2/reach. For gluon emission, the larger is drawn: the rate is under
/// C dx/x in each half of the dipole, where C is twice the larger colour factor. Each ticket is a cell of x, and the
/// cells fall from 1 by a fixed factor, so drawing x needs no logarithm or exponential. g -> q qbar is flat in its
/// share.
class Overestimate {
 public:
  Overestimate(const ShowerConfig& config, const Coupling& coupling);

  /// From the hard scale down to the cutoff.
  [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }
  /// The mean step of the clock between two trials of one ticket.
  [[nodiscard]] double clock_per_ticket() const { return clock_per_ticket_; }

  [[nodiscard]] const TrialRange& range(double reach, const Band& band) const {
    return ranges_[std::max<std::int64_t>(step_of(reach * band.inverse_pt2_low) - step_of(1.0) + 1, 0)];
  }
  [[nodiscard]] double lower_edge(int cell) const { return lower_edges_[cell]; }
  /// A cell's width over its lower edge.
  [[nodiscard]] double relative_width() const { return ticket_size_; }

 private:
  double ticket_size_;
  double clock_per_ticket_;
  std::vector<Band> bands_;
  std::vector<double> lower_edges_;
  std::vector<TrialRange> ranges_;
};

}  // namespace darkshower::detail::nll
