#include "darkshower/shower/branching_coupling.hpp"

#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <numbers>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/coupling/numerical_coupling.hpp"
#include "darkshower/shower/shower.hpp"
#include "support.hpp"

using namespace darkshower;
using detail::branching_coupling;

namespace {

constexpr double two_pi = 2 * std::numbers::pi;

}  // namespace

TEST_CASE("the CMW term is that of QCD, with the flavours that are lighter than pT") {
  const ShowerConfig config{.theory = {3, 5, {0, 0, 0, 10, 10}}, .cutoff = 1, .hard_scale = 100, .cmw = true};
  const auto coupling = branching_coupling(config, make_fixed_coupling(0.2));
  CHECK(coupling->alpha(50) == near(0.2 * (1 + 3.454087 * 0.2 / two_pi), 1e-7));
  CHECK(coupling->alpha(5) == near(0.2 * (1 + 4.565198 * 0.2 / two_pi), 1e-7));
  CHECK(coupling->clock_at(t_of(100)) - coupling->clock_at(0) ==
        near((coupling->alpha(50) + coupling->alpha(5)) * t_of(10), 1e-10));
}

TEST_CASE("the CMW coupling has a clock even for the largest alpha of a run file") {
  const ShowerConfig config{.theory = {3, 5}, .cutoff = 1, .hard_scale = 100, .cmw = true};
  const auto coupling = branching_coupling(config, make_fixed_coupling(1000));
  CHECK(coupling->step(t_of(100), -coupling->alpha(10) * t_of(10)) == near(t_of(10), 1e-9));
}

TEST_CASE("the CMW term is on by default in the NLL model alone") {
  const auto backend = make_fixed_coupling(0.2);
  ShowerConfig config{.theory = {3, 3}, .cutoff = 1, .hard_scale = 100};
  CHECK(branching_coupling(config, backend) == backend);
  config.model = ShowerModel::nll;
  CHECK(branching_coupling(config, backend)->alpha(10) > 0.22);
  config.cmw = false;
  CHECK(branching_coupling(config, backend) == backend);
}

TEST_CASE("the scale factor moves the scale of alpha, but not under the cutoff") {
  const CouplingModel model({3, 12, std::vector(12, 4.0)}, {.lambda = 100});
  for (const double factor : {0.01, 0.5, 2.0}) {
    CAPTURE(factor);
    const ShowerConfig config{.theory = model.theory(), .cutoff = 3.5, .hard_scale = 200, .scale_factor = factor};
    const auto coupling = branching_coupling(config, model.between(3.5, 400));
    const auto expected = [&](double t) { return model.alpha(std::max(factor * mu_of(t), 3.5)); };
    for (const double pt : {3.5, 5.0, 7.5, 200.0}) CHECK(coupling->alpha(pt) == near(expected(t_of(pt))));
    using Quadrature = boost::math::quadrature::gauss_kronrod<double, 15>;
    CHECK(coupling->clock_at(t_of(200)) - coupling->clock_at(t_of(3.5)) ==
          near(Quadrature::integrate(expected, t_of(3.5), t_of(200), 25, 1e-11), 1e-9));
  }
}

TEST_CASE("a coupling that a branching cannot take is refused") {
  const auto refusal = [](const ShowerConfig& config, double alpha) {
    return refusal_of([&] { Shower(config, make_coupling([=](double) { return alpha; }, 1, 100)); });
  };
  // K is -2.657 for 16 flavours, so the CMW coupling vanishes at alpha = 2.365.
  const ShowerConfig many_flavours{.theory = {3, 16}, .cutoff = 1, .hard_scale = 100, .cmw = true};
  CHECK(refusal(many_flavours, 2.36).empty());
  CHECK(mentions(refusal(many_flavours, 2.37), "is not positive"));
  CHECK(mentions(refusal({.theory = {3, 3}, .cutoff = 1, .hard_scale = 100, .scale_factor = 2}, 0.1), "at 200 GeV"));
  CHECK(mentions(refusal({.theory = {3, 3}, .cutoff = 1, .hard_scale = 100, .scale_factor = 0}, 0.1), "positive"));
}
