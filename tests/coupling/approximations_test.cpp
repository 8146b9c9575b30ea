#include "darkshower/coupling/approximations.hpp"

#include "darkshower/coupling/coupling_model.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

double per_cent_off(const char* backend, int nf, double mu) {
  const CouplingModel model({3, nf}, {.backend = backend, .lambda = 1});
  return 100 * (model.alpha(mu) / CouplingModel({3, nf}, {.lambda = 1}).alpha(mu) - 1);
}

/// For Nf = 12, where gamma = 0.18.
double patched_off_at(double v) {
  return std::abs(per_cent_off("patched", 12, mu_of((std::log(v) + 1) / 0.18)));
}

}  // namespace

TEST_CASE("the approximations are as far off as mpmath finds") {
  for (const auto& [backend, nf, mu, expected] : {std::tuple{"pdg", 3, 3, 15.6},
                                                  {"3oa", 3, 3, 0.4},
                                                  {"2oa", 3, 3, -15.9},
                                                  {"pdg", 3, 10, 1.7},
                                                  {"3oa", 3, 10, 0.0},
                                                  {"2oa", 3, 10, -7.7},
                                                  {"pdg", 6, 100, 2.6},
                                                  {"3oa", 6, 100, 0.0},
                                                  {"2oa", 6, 100, -2.1},
                                                  {"pdg", 9, 10, -7.1},
                                                  {"3oa", 9, 10, 0.0},
                                                  {"2oa", 9, 10, -1.8},
                                                  {"pdg", 12, 2, 1137.2},
                                                  {"ir", 12, 2, 7.0},
                                                  {"transition", 12, 2, 0.0},
                                                  {"pdg", 12, 1000, 86.6},
                                                  {"3oa", 12, 1000, -4.2},
                                                  {"2oa", 12, 1000, 5.3}}) {
    CHECK(std::abs(per_cent_off(backend, nf, mu) - expected) <= 0.05);
  }
  for (const char* backend : {"3oa", "2oa"}) CHECK(std::isnan(per_cent_off(backend, 12, 2)));
  for (const char* backend : {"ir", "transition"}) CHECK(per_cent_off(backend, 12, 1000) < -100);
  CHECK(per_cent_off("pdg", 3, 8) > 2);
}

TEST_CASE("no approximation covers v from 0.94 to 17.6, except where the 3OA crosses the exact curve") {
  for (const double v : {0.01, 0.5, 0.93, 2.8, 17.8, 1000.0}) CHECK(patched_off_at(v) < 2);
  for (const double v : {0.95, 1.5, 2.5, 3.1, 17.5}) CHECK(patched_off_at(v) > 2);
  double worst = 0;
  double where = 0;
  for (int i = 0; i < 2000; ++i) {
    const double v = 1 + 0.001 * i;
    if (patched_off_at(v) > worst) worst = patched_off_at(where = v);
  }
  CHECK(std::round(worst) == 27);
  CHECK(std::round(10 * where) == 19);
}

TEST_CASE("the paper's constants") {
  const auto window_edge = [](int nc) { return 1 / (1 - BetaFunction(nc, nc).beta1 / BetaFunction(nc, 0).beta1); };
  CHECK(std::round(100 * window_edge(1000)) == 262);
  CHECK(std::round(100 * window_edge(3)) == 268);
  const auto s = approximations::transition_coefficients();
  CHECK(std::round(100 * s[0]) == 128);
  CHECK(std::round(1000 * s[1]) == 592);
  CHECK(std::round(1000 * s[2]) == -312);
}
