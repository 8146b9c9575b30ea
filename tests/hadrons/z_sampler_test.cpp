#include "darkshower/hadrons/z_sampler.hpp"

#include "support.hpp"
#include "z_spectrum.hpp"

using namespace darkshower;

TEST_CASE("z follows the fragmentation function, from a spike at 1 to a plateau over eight decades") {
  RandomStream random(5, 1);
  for (const double a : {0.0, 1e-4, 0.3, 0.68, 8.0}) {
    for (const double b_mt2 : {1e-8, 0.02, 0.8, 3.4, 3000.0}) {
      for (const double power : {1.0, 1.8, 6.0}) {
        CAPTURE(a);
        CAPTURE(b_mt2);
        CAPTURE(power);
        std::vector<double> sample(20'000);
        for (double& z : sample) z = 1 / (1 + detail::draw_z_odds({a, b_mt2, power}, random));
        const auto f = [&](double z) { return std::pow(z, -power) * std::pow(1 - z, a) * std::exp(b_mt2 - b_mt2 / z); };
        CHECK(kolmogorov_distance(sample, f) < kolmogorov_limit);
      }
    }
  }
}
