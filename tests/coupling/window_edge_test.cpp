#include "darkshower/coupling/window_edge.hpp"

#include "darkshower/coupling/beta_polynomial.hpp"
#include "support.hpp"

using namespace darkshower;

TEST_CASE("the edge of the window parts the theories as the sign of beta1 does") {
  CHECK(detail::window_edge_in_flavours(3) == near(153.0 / 19));
  for (int nc = 2; nc <= 30; ++nc) {
    for (int nf = 0; nf <= 100; ++nf) {
      const bool qcd_like = BetaFunction(nc, nf).regime() == Regime::qcd_like;
      CHECK(qcd_like == (nf < detail::window_edge_in_flavours(nc)));
      CHECK(qcd_like == (nc > detail::window_edge_in_colours(nf).value_or(0)));
    }
  }
}

TEST_CASE("at three and four loops, one edge parts the theories with a fixed point from those without") {
  // The three-loop term of SU(3), 2857/2 - 5033/18 Nf + 325/54 Nf^2, changes sign there.
  CHECK(detail::window_edge_in_flavours(3, 3) == near((15099 - std::sqrt(15099.0 * 15099 - 100280700)) / 650, 1e-9));
  for (const int loops : {3, 4}) {
    for (int nc = 2; nc <= 12; ++nc) {
      const double edge = detail::window_edge_in_flavours(nc, loops);
      for (int nf = 0; nf <= 70; ++nf) {
        INFO(loops, " loops, SU(", nc, "), ", nf);
        const bool qcd_like = detail::BetaPolynomial(BetaFunction(nc, nf), loops).regime() == Regime::qcd_like;
        CHECK(qcd_like == (nf < edge));
        CHECK(qcd_like == (nc > detail::window_edge_in_colours(nf, loops).value_or(0)));
      }
    }
  }
}
