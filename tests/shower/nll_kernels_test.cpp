#include "darkshower/shower/nll/kernels.hpp"

#include "darkshower/event/four_vector.hpp"
#include "support.hpp"

using namespace darkshower;
using namespace darkshower::detail::nll;
using detail::minkowski;

namespace {

/// With the share `plus` of n_i and `minus` of n_j, which are along z and have 2 n_i.n_j = 1.
FourVector from_shares(double plus, double minus, double kt = 0) {
  return {{kt, 0, (plus - minus) / 2}, (plus + minus) / 2};
}

FourVector on_shell_with(double plus, double mass2, double kt = 0) {
  return from_shares(plus, (mass2 + kt * kt) / plus, kt);
}

}  // namespace

TEST_CASE("the dead cones are the massive eikonal over the massless one") {
  RandomStream random(1, 1);
  for (int i = 0; i < 1000; ++i) {
    const double a = log_uniform(random, 1e-3, 0.9);
    const double b = log_uniform(random, 1e-3, 0.9);
    const double mu_i = log_uniform(random, 1e-4, 1);
    const double mu_j = log_uniform(random, 1e-4, 1);
    const FourVector k = from_shares(a, b, std::sqrt(a * b));
    const FourVector p_i = from_shares(1 - a, mu_i / (1 - a));
    const FourVector p_j = from_shares(mu_j / (1 - b), 1 - b);
    const double to_i = minkowski(p_i, k);
    const double to_j = minkowski(p_j, k);
    const double eikonal = 2 * minkowski(p_i, p_j) / (to_i * to_j) - mu_i / (to_i * to_i) - mu_j / (to_j * to_j);
    REQUIRE(std::abs(DeadCones::of(a, b, mu_i, mu_j).eikonal - eikonal * a * b / 4) < 1e-9);
  }
}

TEST_CASE("the kernels have the quasi-collinear limits of hep-ph/0011222") {
  RandomStream random(2, 1);
  for (int i = 0; i < 1000; ++i) {
    const double a = 0.01 + 0.98 * random.uniform();
    const double z = 1 - a;
    const double pt2 = 1e-6;
    const double mass2 = pt2 * log_uniform(random, 1e-3, 1);
    // Each kernel is P(z) a d ln Q^2/d ln pT^2. The pair's mass is linear in pT^2, with the slope z/a.
    const double jacobian = z / a * pt2;

    const double heavy2 = 100 * mass2;
    const double virtuality = 2 * minkowski(on_shell_with(z, heavy2), on_shell_with(a, 0, std::sqrt(pt2)));
    const DeadCones cones = DeadCones::of(a, pt2 / a, heavy2, 0);
    REQUIRE(gluon_emission(false, a, cones.eikonal, cones.i) ==
            near(((1 + z * z) / a - 2 * heavy2 / virtuality) * a * jacobian / virtuality, 1e-6));

    const double pair2 = (on_shell_with(z, mass2) + on_shell_with(a, mass2, std::sqrt(pt2 - mass2))).mass2();
    REQUIRE(gluon_to_quarks(a, pt2, mass2) == near((z * z + a * a + 2 * mass2 / pair2) * jacobian / pair2, 1e-6));

    // A gluon has two ends, and either daughter can be the emitted one.
    const double both_ways = gluon_emission(true, a, 1, 1) / a + gluon_emission(true, z, 1, 1) / z;
    REQUIRE(both_ways == near(2 * (z / a + a / z + z * a)));
  }
}
