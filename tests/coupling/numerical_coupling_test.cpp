#include "darkshower/coupling/numerical_coupling.hpp"

#include "darkshower/coupling/coupling_model.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

template <class Clock>
void check_clock(const Coupling& numerical, const Clock& expected) {
  const Interval range = numerical.domain();
  double worst = 0;
  for (int i = 0; i < 5000; ++i) {
    const double t = std::lerp(range.low, range.high, std::pow((i + 0.5) / 5000, 2));
    const double clock = expected(t) - expected(range.low);
    const double error = std::abs(numerical.clock_at(t) - clock) + std::abs(numerical.t_at(clock) - t);
    worst = error < worst ? worst : error;
  }
  CHECK(worst < 1e-9);
  CHECK(numerical.t_at(-1e-6) == -infinity);
}

}  // namespace

TEST_CASE("the adapter gives the exact coupling's clock to 1e-9, in every regime and across thresholds") {
  const std::vector<double> masses{0, 0, 2, 2, 2, 2, 2, 2, 2, 30, 30, 30, 30, 400, 400, 400, 400};
  const std::vector<CouplingModel> models{{{3, 3}, {.lambda = 0.999}},
                                          {{3, 8}, {.lambda = 0.9}},
                                          {{3, 9}, {.lambda = 30}},
                                          {{3, 12}, {.lambda = 1e4 + 1, .above_fixed_point = true}},
                                          {{3, 12}, {.alpha = BetaFunction(3, 12).alpha_star(), .at_scale = 5}},
                                          {{3, 20}, {.lambda = 2e4}},
                                          {{2, 11}, {.alpha = 0.2, .at_scale = 10}},
                                          {{3, 17, masses}, {.confinement_scale = 0.9}}};
  for (const CouplingModel& model : models) {
    const auto closed_form = model.between(1, 1e4);
    const auto clock = [&](double t) { return closed_form->clock_at(t); };
    check_clock(NumericalCoupling(model.curve(), {0, t_of(1e4)}), clock);
    check_clock(*make_coupling([&](double mu) { return model.alpha(mu); }, 1, 1e4), clock);
  }
}

TEST_CASE("the adapter finds jumps that it was not told of") {
  RandomStream random(3, 1);
  for (int i = 0; i < 30; ++i) {
    const double jump = i == 0 ? 1e-7 : 10 * random.uniform();
    check_clock(NumericalCoupling({[&](double t) { return t < jump ? 2 : 0.1; }}, {0, 10}),
                [&](double t) { return 2 * std::min(t, jump) + 0.1 * std::max(t - jump, 0.0); });
  }
}

TEST_CASE("a coupling that fails in the range is refused, with the range in which it holds") {
  CHECK(mentions(refusal_of([] { make_coupling([](double mu) { return 30 - mu; }, 1, 100); }), "below 30 GeV"));
  CHECK(
      mentions(refusal_of([] { make_coupling([](double mu) { return std::sqrt(mu - 4); }, 1, 100); }), "above 4 GeV"));
  CHECK(
      mentions(refusal_of([] { make_coupling([](double mu) { return mu < 7 ? infinity : 1; }, 1, 100); }), "infinite"));
}

TEST_CASE("a table of one-loop running is interpolated exactly, and not extrapolated") {
  const CouplingModel one_loop({3, 3}, {.backend = "one_loop", .lambda = 1});
  CouplingConfig config{.backend = "table"};
  for (const double mu : {2.0, 1000.0, 3000.0, 5e4, 1e5}) {
    config.table.push_back({mu, one_loop.alpha(mu)});
    if (config.table.size() < 2) continue;
    const CouplingModel table({3, 3}, config);
    CHECK(table.alpha(17) == near(one_loop.alpha(17)));
    CHECK(table.alpha(mu * 0.9) == near(one_loop.alpha(mu * 0.9)));
    CHECK(std::isnan(table.alpha(1.99)));
  }
}
