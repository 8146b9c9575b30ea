#include "darkshower/coupling/window_edge.hpp"

#include "darkshower/coupling/theory.hpp"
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
