#include "darkshower/coupling/window_edge.hpp"

#include "darkshower/coupling/beta_coefficients.hpp"
#include "darkshower/coupling/beta_polynomial.hpp"
#include "darkshower/coupling/bisection.hpp"

namespace darkshower::detail {
namespace {

bool is_qcd_like(double nc, double nf, int loops) {
  return BetaPolynomial(beta_coefficients(nc, nf), loops).regime() == Regime::qcd_like;
}

}  // namespace

double window_edge_in_flavours(double nc, int loops) {
  return last_true([&](double nf) { return is_qcd_like(nc, nf, loops); }, 0, 5 * nc);
}

std::optional<double> window_edge_in_colours(int nf, int loops) {
  const auto past_edge = [&](double nc) { return !is_qcd_like(nc, nf, loops); };
  return past_edge(2) ? std::optional(last_true(past_edge, 2, nf)) : std::nullopt;
}

}  // namespace darkshower::detail
