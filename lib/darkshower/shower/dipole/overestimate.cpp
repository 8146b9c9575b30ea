#include "darkshower/shower/dipole/overestimate.hpp"

namespace darkshower {

using detail::step_of;

Overestimate::Overestimate(const ShowerConfig& config, const Coupling& coupling)
    : emission_bound_(detail::emission_bound_of(config)),
      ticket_size_(detail::choose_ticket_size(config)),
      clock_per_ticket_(detail::clock_per_ticket_of(config, ticket_size_)),
      bands_(detail::lay_bands(config, coupling, ticket_size_)) {
  tabulate_ranges(detail::largest_reach_ratio(config));
}

void Overestimate::tabulate_ranges(double largest_ratio) {
  const auto smallest_r = [](std::int64_t step) { return 1 / std::sqrt(detail::top_of_step(step)); };
  cell_edges_ = {smallest_r(step_of(largest_ratio))};
  for (int cell = 0; cell_edges_.back() < 1; ++cell) {
    cell_edges_.push_back(cell_edges_.back() + ticket_size_ * inverse_bound_in(cell));
  }
  const auto cell_of = [&](double y) {
    return static_cast<std::int32_t>(std::upper_bound(cell_edges_.begin(), cell_edges_.end() - 1, y) -
                                     cell_edges_.begin() - 1);
  };
  ranges_.emplace_back();  // Closed: r >= 1/2.
  for (std::int64_t step = step_of(4.0); step <= step_of(largest_ratio); ++step) {
    const double r = smallest_r(step);
    ranges_.push_back({1 - 2 * r, cell_of(r), cell_of(1 - r) - cell_of(r) + 1});
  }
}

}  // namespace darkshower
