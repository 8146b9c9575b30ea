#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

#include "darkshower/coupling/coupling_model.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

CouplingConfig named(double alpha_star, double gamma, CouplingConfig config = {.lambda = 1.0}) {
  config.backend = "fixed_point";
  config.alpha_star = alpha_star;
  config.gamma = gamma;
  return config;
}

/// -(d alpha/dt)/alpha^2.
double bracket(const BetaFunction& beta, double star, double gamma, double alpha) {
  const double beta3 = (2 * beta.beta0 + beta.beta1 * star - gamma / star) / std::pow(star, 3);
  const double beta2 = -(beta.beta0 + beta.beta1 * star + beta3 * std::pow(star, 3)) / (star * star);
  return beta.beta0 + alpha * (beta.beta1 + alpha * (beta2 + alpha * beta3));
}

}  // namespace

TEST_CASE("the two-loop alpha* and gamma give the exact backend, also when they are typed with few digits") {
  for (Theory theory : {Theory{3, 9}, {3, 12}, {3, 16}, {2, 8}, {5, 20}}) {
    const BetaFunction beta(theory.nc, theory.nf);
    theory.quark_masses.assign(theory.nf, 2.0);
    const CouplingModel exact(theory, {.lambda = 100.0});
    for (const double rounding : {0.0, 1e-15, -1e-14, 1e-13, -1e-12, 1e-11, -1e-10}) {
      const CouplingModel model(theory, named(beta.alpha_star() * (1 + rounding), beta.gamma(), {.lambda = 100.0}));
      INFO("SU(", theory.nc, "), ", theory.nf, " flavours, off by ", rounding);
      for (const double mu : {1.99, 2.5, 100.0, 1e4, 1e20}) {
        CHECK(model.alpha(mu) == near(exact.alpha(mu), 1e-12 + 100 * std::abs(rounding)));
      }
    }
  }
}

TEST_CASE("a named fixed point follows Runge-Kutta, and is refused just if another zero comes first") {
  RandomStream random(11, 1);
  int refused = 0;
  constexpr int trials = 600;
  for (int trial = 0; trial < trials; ++trial) {
    const int nc = static_cast<int>(log_uniform(random, 2, 20));
    const int nf = static_cast<int>(random.uniform() * (5.5 * nc - 1));
    const double star = log_uniform(random, 0.3, 12) / nc;
    const double gamma = log_uniform(random, 0.01, 2);
    const double alpha = star * log_uniform(random, 0.1, 0.999);
    INFO("SU(", nc, "), ", nf, " flavours, alpha* ", star, ", gamma ", gamma);
    const BetaFunction beta(nc, nf);
    bool has_zero = false;
    for (int i = 1; i < 2000; ++i) has_zero = has_zero || bracket(beta, star, gamma, star * i / 2000) <= 0;
    const CouplingConfig config = named(star, gamma, {.alpha = alpha, .at_scale = 1.0});
    REQUIRE(mentions(refusal_of([&] { CouplingModel({nc, nf}, config); }), "another zero") == has_zero);
    refused += has_zero ? 1 : 0;
    if (has_zero) continue;

    const CouplingModel model({nc, nf}, config);
    CHECK(model.regime() == Regime::conformal_window);
    std::array<double, 2> state{alpha, 0};
    boost::numeric::odeint::runge_kutta4<decltype(state)> stepper;
    const auto rge = [&](const auto& y, auto& dy, double) {
      dy = {-y[0] * y[0] * bracket(beta, star, gamma, y[0]), y[0]};
    };
    for (int i = 0; i < 1000; ++i) stepper.do_step(rge, state, 0.0, -0.005);
    CHECK(model.alpha(mu_of(-5)) == near(state[0], 1e-8));
    CHECK(std::abs(model.between(mu_of(-6), 2)->step(0, state[1]) + 5) < 1e-6);
    CHECK(model.running()->alpha_at(-1e6) == near(star, 1e-10));
  }
  CHECK(refused > 10);
  CHECK(refused < trials / 2);
}

TEST_CASE("under a quark mass, a named fixed point runs at two loops") {
  std::vector<double> masses(12, 0.0);
  std::fill_n(masses.begin(), 9, 40.0);
  const CouplingModel model({3, 12, masses}, named(0.532, 0.102, {.lambda = 1e4}));
  CHECK(model.alpha(50) == near(CouplingModel({3, 12}, named(0.532, 0.102, {.lambda = 1e4})).alpha(50)));
  const CouplingModel light({3, 3}, {.alpha = model.alpha(40), .at_scale = 40.0});
  CHECK(model.alpha(20) == near(light.alpha(20)));
  CHECK(model.confinement_scale().value() == near(light.confinement_scale().value()));

  const CouplingModel from_below({3, 12, masses},
                                 named(0.532, 0.102, {.confinement_scale = light.confinement_scale()}));
  CHECK(from_below.alpha(1e3) == near(model.alpha(1e3), 1e-10));
  const CouplingModel confined({3, 12}, named(0.532, 0.102, {.lambda = 1e4, .confinement_scale = 1.0}));
  CHECK(confined.running()->domain().low == doctest::Approx(0).epsilon(1e-10));
}

TEST_CASE("a fixed point needs both its numbers, its backend and asymptotic freedom") {
  const auto refusal = [](int nf, const CouplingConfig& config) {
    return refusal_of([&] { CouplingModel({3, nf}, config); });
  };
  CHECK(mentions(refusal(12, {.backend = "fixed_point", .lambda = 1.0, .alpha_star = 0.5}), "is missing"));
  CHECK(mentions(refusal(12, {.lambda = 1.0, .gamma = 0.1}), "needs coupling.backend"));
  CHECK(mentions(refusal(12, named(0.5, -0.1)), "positive"));
  CHECK(mentions(refusal(17, named(0.5, 0.1)), "not asymptotically free"));
  CHECK(CouplingModel({3, 12}, named(0.532, 0.102, {.alpha = 0.532, .at_scale = 1.0})).regime() == Regime::fixed_point);
}
