#include <boost/math/special_functions/lambert_w.hpp>
#include <numbers>
#include <set>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/coupling/lambert_w.hpp"
#include "support.hpp"

using namespace darkshower;
using std::numbers::e;
using std::numbers::pi;

namespace {

struct Integrated {
  double alpha;
  double clock;
};

/// Runge-Kutta for the RGE and the integral of alpha, at a fixed number of flavours.
Integrated integrate_rge(int nc, int nf, Integrated state, double t_span) {
  const double cf = (nc * nc - 1.0) / (2 * nc);
  const double b0 = (11.0 * nc - 2 * nf) / (12 * pi);
  const double b1 = (34.0 * nc * nc / 3 - 2 * cf * nf - 10.0 * nc * nf / 3) / (16 * pi * pi);
  const auto slope = [&](double a) { return -b0 * a * a - b1 * a * a * a; };
  const int steps = 2000;
  const double h = t_span / steps;
  for (int i = 0; i < steps; ++i) {
    const double a1 = state.alpha;
    const double a2 = a1 + h / 2 * slope(a1);
    const double a3 = a1 + h / 2 * slope(a2);
    const double a4 = a1 + h * slope(a3);
    state = {a1 + h / 6 * (slope(a1) + 2 * slope(a2) + 2 * slope(a3) + slope(a4)),
             state.clock + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4)};
  }
  return state;
}

}  // namespace

TEST_CASE("Lambert W solves its equation over the whole range, across every change of method") {
  for (int i = 0; i < 4000; ++i) {
    const double x = 1e-6 * std::pow(1.008, i);
    // The error of the gap d follows from the residual and the slope d/(1 + d).
    const long double lower = lambert::lower_branch_gap(x);
    CHECK(std::abs((lower - std::log1p(lower) - x) * (1 + lower) / (lower * lower)) < 1e-13);
    const long double principal = x < 5000 ? 1 + boost::math::lambert_w0(-std::exp(-1.0L - x)) : 1;
    CHECK(std::abs(lambert::principal_branch_gap(x) / principal + 1) < (x < 1e-4 ? 1e-12 : 1e-13));
    for (const double ln_z : {x, -std::min(x, 700.0)}) {
      const long double w = lambert::w0_from_log(ln_z);
      CHECK(std::abs((w + std::log(w) - ln_z) / (1 + w)) < 1e-13);
    }
  }
}

TEST_CASE("the step is the paper's closed form, written out") {
  for (const int nf : {0, 3, 7, 9, 12, 16}) {
    const BetaFunction beta(3, nf);
    const double lambda = 2;
    const CouplingModel model({3, nf}, {.lambda = lambda});
    for (const double q1 : {10.0, 300.0}) {
      for (const double kappa : {0.99, 0.8}) {
        const double z1 = std::pow(q1 / lambda, 2 * beta.gamma()) / e;
        const double signed_w = nf < 9 ? -boost::math::lambert_wm1(-z1) : boost::math::lambert_w0(z1);
        const double k = std::pow(kappa, beta.beta0);
        const double q2_squared = lambda * lambda * std::pow(q1 * q1 / (lambda * lambda), k) *
                                  std::pow(k * std::pow(e * signed_w, 1 - k), 1 / beta.gamma());
        CHECK(std::exp(model.running()->step(t_of(q1), std::log(kappa))) == near(q2_squared, 1e-11));
      }
    }
  }
}

TEST_CASE("the step has the paper's fixed-coupling and one-loop limits") {
  const double ln_kappa = std::log(0.7);
  const double alpha_star = 6 * pi / 25;
  CHECK(make_fixed_coupling(alpha_star)->step(1, ln_kappa) == near(1 + ln_kappa / alpha_star));
  CHECK(CouplingModel({3, 12}, {.lambda = 1e29}).running()->step(1, ln_kappa) == near(1 + ln_kappa / alpha_star, 1e-9));
  for (const int nf : {2615, 2616}) {
    const double one_loop = 10 * std::pow(0.999, (11000.0 - 2 * nf) / (12 * pi));
    const auto step = [&](const char* backend) {
      return CouplingModel({1000, nf}, {.backend = backend, .lambda = 1}).running()->step(10, std::log(0.999));
    };
    CHECK(step("one_loop") == near(one_loop));
    // What remains is of order ln(gamma)/gamma, and |gamma| is over 1000.
    CHECK(step("exact") == near(one_loop, 1e-3));
  }
}

TEST_CASE("alpha and the clock follow the RGE in all five regimes, and at beta0 = 0") {
  std::set<Regime> seen;
  for (const auto& [nc, nf, alpha] : {std::tuple{3, 3, 0.2},
                                      {3, 12, 0.5},
                                      {3, 12, 0.9},
                                      {3, 12, 6 * pi / 25},
                                      {3, 20, 0.2},
                                      {2, 11, 0.3},
                                      {100, 549, 1e-5}}) {
    const std::string name = std::to_string(nc) + " " + std::to_string(nf) + " " + std::to_string(alpha);
    const CouplingModel model({nc, nf}, {.alpha = alpha, .at_scale = 10});
    seen.insert(model.regime());
    const Coupling& coupling = *model.running();
    for (const double span : {-3.0, 2.0}) {
      INFO(name, " ", span);
      const Integrated expected = integrate_rge(nc, nf, {alpha, 0}, span);
      CHECK(coupling.alpha_at(t_of(10) + span) == near(expected.alpha, 1e-10));
      CHECK(coupling.step(t_of(10), expected.clock) == near(t_of(10) + span, 1e-8));
    }
  }
  CHECK(seen.size() == 5);
  CHECK_FALSE(CouplingModel({2, 11}, {.alpha = 0.3, .at_scale = 10}).t_lambda());
  CHECK(mentions(refusal_of([] { CouplingModel({2, 11}, {.lambda = 1}); }), "no Lambda"));
}

TEST_CASE("the running crosses any number of thresholds, both ways from a scale between them") {
  std::vector<double> masses(17, 1e4);
  std::fill_n(masses.begin(), 11, 50);
  std::fill_n(masses.begin(), 4, 5);
  masses.front() = 0;
  const CouplingModel model({3, 17, masses}, {.alpha = 0.15, .at_scale = 20});
  const Coupling& coupling = *model.running();
  CHECK(model.regime() == Regime::infrared_free);
  Integrated up{0.15, 0};
  for (const auto& [nf, from, to] : {std::tuple{4, 20.0, 50.0}, {11, 50.0, 1e4}, {17, 1e4, 1e6}}) {
    up = integrate_rge(3, nf, up, t_of(to / from));
  }
  const Integrated down = integrate_rge(3, 1, integrate_rge(3, 4, {0.15, 0}, t_of(5.0 / 20)), t_of(2.0 / 5));
  CHECK(coupling.alpha(1e6) == near(up.alpha, 1e-10));
  CHECK(coupling.alpha(2) == near(down.alpha, 1e-10));
  CHECK(mu_of(coupling.step(t_of(1e6), down.clock - up.clock)) == near(2, 1e-9));
}

TEST_CASE("masses under the pole never decouple, and thresholds can be switched off") {
  CHECK(CouplingModel({3, 2, {0.5, 1}}, {.lambda = 1}).confinement_scale() == 1);
  CHECK(CouplingModel({3, 2, {5, 5}}, {.lambda = 1}).confinement_scale() > 1);
  CHECK(CouplingModel({3, 2, {5, 5}}, {.lambda = 1, .thresholds = false}).confinement_scale() == 1);
  CHECK_FALSE(CouplingModel({3, 12}, {.lambda = 1}).confinement_scale());
}

TEST_CASE("the one-loop Lambda is mu exp(-1/(2 beta0 alpha))") {
  const CouplingModel model({3, 3}, {.backend = "one_loop", .alpha = 0.2, .at_scale = 50});
  CHECK(model.confinement_scale().value() == near(50 * std::exp(-2 * pi / (9 * 0.2))));
}
