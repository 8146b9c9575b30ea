#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "darkshower/shower/bands.hpp"

namespace darkshower {

/// Trial rates that bound the true ones. They are whole numbers of tickets, so their sums stay exact.
///
/// With y = 1 - xi, every gluon-emission kernel is under C/(y (1 + y)), where C is twice the larger colour factor of
/// an end. That bound is tight at both ends of y. The range of y is cut into cells that each hold one
/// ticket's worth of the bound, taken at the cell's lower edge, so drawing y needs no logarithm or exponential.
class Overestimate {
 public:
  Overestimate(const ShowerConfig& config, const Coupling& coupling);

  /// From the hard scale down to the cutoff.
  [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }

  [[nodiscard]] const TrialRange& range(double reach, const Band& band) const {
    return ranges_[std::max<std::int64_t>(detail::step_of(reach * band.inverse_pt2_low) - detail::step_of(4.0) + 1, 0)];
  }

  /// The C of the bound.
  [[nodiscard]] double emission_bound() const { return emission_bound_; }
  /// y at `share` of the way through a cell.
  [[nodiscard]] double y_in(int cell, double share) const {
    return cell_edges_[cell] + share * (cell_edges_[cell + 1] - cell_edges_[cell]);
  }
  /// C over the bound in a cell.
  [[nodiscard]] double inverse_bound_in(int cell) const { return cell_edges_[cell] * (1 + cell_edges_[cell]); }
  /// The mean step of the clock between two trials of one ticket.
  [[nodiscard]] double clock_per_ticket() const { return clock_per_ticket_; }

 private:
  void tabulate_ranges(double largest_ratio);

  double emission_bound_;
  /// The integral of P dxi that one ticket stands for, over C.
  double ticket_size_;
  double clock_per_ticket_;
  std::vector<double> cell_edges_;
  std::vector<TrialRange> ranges_;
  std::vector<Band> bands_;
};

}  // namespace darkshower
