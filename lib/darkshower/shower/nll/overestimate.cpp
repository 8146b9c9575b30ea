#include "darkshower/shower/nll/overestimate.hpp"

namespace darkshower::detail::nll {

Overestimate::Overestimate(const ShowerConfig& config, const Coupling& coupling)
    : ticket_size_(choose_ticket_size(config)),
      clock_per_ticket_(clock_per_ticket_of(config, ticket_size_)),
      bands_(lay_bands(config, coupling, ticket_size_)),
      lower_edges_{1 / (1 + ticket_size_)} {
  ranges_.emplace_back();  // Closed: the reach is under pT^2.
  for (std::int64_t step = step_of(1.0); step <= step_of(largest_reach_ratio(config)); ++step) {
    const double smallest_product = 1 / top_of_step(step);
    while (lower_edges_.back() * lower_edges_.back() > smallest_product) {
      lower_edges_.push_back(lower_edges_.back() / (1 + ticket_size_));
    }
    ranges_.push_back({1 - smallest_product, 0, static_cast<std::int32_t>(lower_edges_.size())});
  }
}

}  // namespace darkshower::detail::nll
