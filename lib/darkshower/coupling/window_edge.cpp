#include "darkshower/coupling/window_edge.hpp"

#include "darkshower/coupling/bisection.hpp"

namespace darkshower::detail {

double window_edge_in_flavours(double nc) {
  return 34 * nc * nc * nc / (13 * nc * nc - 3);
}

std::optional<double> window_edge_in_colours(int nf) {
  const auto past_edge = [&](double nc) { return window_edge_in_flavours(nc) < nf; };
  return past_edge(2) ? std::optional(last_true(past_edge, 2, nf)) : std::nullopt;
}

}  // namespace darkshower::detail
