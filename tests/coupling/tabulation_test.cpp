#include "darkshower/coupling/tabulation.hpp"

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/coupling/table_curve.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

std::vector<TablePoint> rows_of(const std::function<double(double)>& alpha) {
  return detail::tabulate([&](std::vector<double> scales) {
    for (double& value : scales) value = alpha(value);
    return scales;
  });
}

double worst_error(const std::function<double(double)>& alpha, double low, double high) {
  const AlphaCurve curve = interpolate_table(rows_of(alpha));
  double worst = 0;
  for (int i = 0; i <= 20'000; ++i) {
    const double mu = low * std::pow(high / low, i / 20'000.0);
    const double error = std::abs(curve.alpha_at(t_of(mu)) / alpha(mu) - 1);
    worst = error < worst ? worst : error;
  }
  return worst;
}

}  // namespace

TEST_CASE("a tabulated function is met between the points that were checked") {
  const CouplingModel window({3, 12, std::vector(12, 0.5)}, {.lambda = 100});
  CHECK(worst_error([&](double mu) { return window.alpha(mu); }, 1.01 * *window.confinement_scale(), 1e12) < 2e-6);
  CHECK(worst_error([](double mu) { return 1.4 / std::log(4 + mu * mu); }, 1e-6, 1e12) < 2e-6);
  CHECK(worst_error([](double mu) { return mu < 7 ? 0.5 : 0.1; }, 1e-6, 1e12) < 2e-6);
}

TEST_CASE("a table spans the widest range in which its function is valid") {
  const auto bounded = rows_of([](double mu) { return mu >= 1.5 && mu <= 1000 ? 0.3 : undefined; });
  CHECK(bounded.front().mu == 1.5);
  CHECK(bounded.back().mu == 1000);
  // This one is valid on both sides of its pole, which lies between two of the first samples.
  const auto beyond_pole = rows_of([](double mu) { return std::pow(std::log(mu / 2), -2); });
  CHECK(beyond_pole.front().mu == doctest::Approx(2 * std::exp(std::sqrt(1e-3))).epsilon(1e-8));
  CHECK(rows_of([](double /*mu*/) { return -1.0; }).empty());
  CHECK_THROWS_AS(rows_of([](double mu) { return 2 + std::sin(mu); }), InputError);
}
