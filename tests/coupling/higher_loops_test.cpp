#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>
#include <numbers>
#include <set>

#include "darkshower/coupling/beta_polynomial.hpp"
#include "darkshower/coupling/coupling_model.hpp"
#include "support.hpp"

using namespace darkshower;
using std::numbers::pi;

namespace {

std::string backend_of(int loops) {
  return loops == 3 ? "three_loop" : "four_loop";
}

double slope(const BetaFunction& beta, int loops, double a) {
  return -a * a * (beta.beta0 + a * (beta.beta1 + a * (beta.beta2 + a * (loops == 4 ? beta.beta3 : 0))));
}

/// alpha and its integral after `t_span`, at a fixed number of flavours.
using State = std::array<double, 2>;
State integrate_rge(const BetaFunction& beta, int loops, State state, double t_span) {
  constexpr int steps = 1000;
  boost::numeric::odeint::runge_kutta4<State> stepper;
  const auto rge = [&](const State& y, State& dy, double) { dy = {slope(beta, loops, y[0]), y[0]}; };
  for (int i = 0; i < steps; ++i) stepper.do_step(rge, state, 0.0, t_span / steps);
  return state;
}

}  // namespace

TEST_CASE("the coefficients of SU(3) are the published ones") {
  // hep-ph/9701390, for SU(3) alone and so without the colour factors.
  const double zeta3 = 1.2020569031595943;
  for (int flavours = 0; flavours <= 20; ++flavours) {
    const BetaFunction beta(3, flavours);
    const double nf = flavours;
    CHECK(beta.beta0 * 4 * pi == near(11 - 2 * nf / 3));
    CHECK(beta.beta1 * std::pow(4 * pi, 2) == near(102 - 38 * nf / 3));
    CHECK(beta.beta2 * std::pow(4 * pi, 3) == near(2857.0 / 2 - 5033 * nf / 18 + 325 * nf * nf / 54));
    CHECK(beta.beta3 * std::pow(4 * pi, 4) ==
          near(149753.0 / 6 + 3564 * zeta3 - (1078361.0 / 162 + 6508 * zeta3 / 27) * nf +
               (50065.0 / 162 + 6472 * zeta3 / 81) * nf * nf + 1093 * nf * nf * nf / 729));
  }
}

TEST_CASE("every branch follows Runge-Kutta, and its clock inverts") {
  RandomStream random(7, 1);
  std::set<Regime> regimes;
  for (int trial = 0; trial < 1500; ++trial) {
    const int loops = 3 + trial % 2;
    const int nc = trial % 7 == 0 ? 2 : static_cast<int>(log_uniform(random, 2, 1000));
    const int nf = trial % 14 < 2 ? 11 * nc / 2 : static_cast<int>(random.uniform() * 10 * nc);
    const double alpha = log_uniform(random, 0.01, 30) / nc;
    INFO(loops, " loops, SU(", nc, "), ", nf, " flavours, alpha ", alpha);
    const CouplingModel model({nc, nf}, {.backend = backend_of(loops), .alpha = alpha, .at_scale = 1.0});
    const Coupling& coupling = *model.running();
    regimes.insert(model.regime());
    CHECK(coupling.alpha_at(0) == near(alpha, 1e-8));
    const double far =
        std::min({3.0, 0.5 * coupling.domain().high, -0.5 * coupling.domain().low, 3 / std::pow(nc * alpha, 4)});
    for (const double t : {-far, far}) {
      const State expected = integrate_rge(BetaFunction(nc, nf), loops, {alpha, 0}, t);
      CHECK(coupling.alpha_at(t) == near(expected[0], 1e-8));
      CHECK(coupling.clock_at(t) - coupling.clock_at(0) == near(expected[1], 1e-7));
      CHECK(std::abs(coupling.t_at(coupling.clock_at(t)) - t) < 1e-8);
    }
  }
  CHECK(regimes.size() == 4);
}

TEST_CASE("alpha is continuous at a mass, and the confinement scale is the pole of the lowest stretch") {
  for (const int loops : {3, 4}) {
    const CouplingModel model({3, 12}, {.backend = backend_of(loops), .lambda = 100.0, .confinement_scale = 1.0});
    const double mass = model.theory().mass(1);
    const State at_mass = integrate_rge(BetaFunction(3, 12), loops, {model.alpha(100), 0}, t_of(mass / 100));
    const State under = integrate_rge(BetaFunction(3, 0), loops, at_mass, t_of(1.2 / mass));
    CHECK(model.alpha(1.2) == near(under[0], 1e-8));
    CHECK(model.alpha(1 + 1e-9) > 50);
    CHECK(std::isnan(model.alpha(1 - 1e-9)));
    const auto showered = model.between(1.1, 500);
    CHECK(showered->step(t_of(100), under[1]) == near(t_of(1.2), 1e-7));
  }
}

TEST_CASE("a quark at the confinement scale, and a cutoff just above it, are no obstacle") {
  for (const int loops : {3, 4}) {
    for (const double pole : {0.3, 1.0, 7.0, 11.3}) {
      const CouplingModel model({3, 3, {pole, pole, pole}}, {.backend = backend_of(loops), .confinement_scale = pole});
      const CouplingModel massless({3, 3}, {.backend = backend_of(loops), .confinement_scale = pole});
      CHECK(model.between(pole * 1.00001, 100)->alpha(50) == near(massless.alpha(50)));
    }
  }
}

TEST_CASE("the window nears its fixed point at the rate gamma, however far down") {
  for (const int loops : {3, 4}) {
    const detail::BetaPolynomial polynomial(BetaFunction(3, 12), loops);
    const double star = polynomial.alpha_star().value();
    const CouplingModel model({3, 12}, {.backend = backend_of(loops), .lambda = 1.0});
    const Coupling& coupling = *model.running();
    CHECK(std::log((star - coupling.alpha_at(-100)) / (star - coupling.alpha_at(-101))) ==
          near(polynomial.gamma().value(), 1e-5));
    CHECK(coupling.clock_at(-1e4) - coupling.clock_at(-2e4) == near(1e4 * star));
    const CouplingModel at_star({3, 12}, {.backend = backend_of(loops), .alpha = star, .at_scale = 1.0});
    CHECK(at_star.regime() == Regime::fixed_point);
  }
}

TEST_CASE("Lambda is the pole above the fixed point at three loops, and four loops have none") {
  const auto above = [](int loops) {
    return CouplingModel({3, 12}, {.backend = backend_of(loops), .lambda = 50.0, .above_fixed_point = true});
  };
  CHECK(above(3).regime() == Regime::above_fixed_point);
  CHECK(above(3).landau_pole().value() == near(50));
  CHECK(mentions(refusal_of([&] { above(4); }), "second fixed point"));
}

TEST_CASE("an infrared-free theory shares Lambda with two loops where alpha is small") {
  for (const int loops : {3, 4}) {
    const auto inverse_alpha = [](const std::string& backend) {
      return 1 / CouplingModel({3, 20}, {.backend = backend, .lambda = 1.0}).running()->alpha_at(-1e7);
    };
    CHECK(std::abs(inverse_alpha(backend_of(loops)) - inverse_alpha("exact")) < 1e-4);
  }
}
