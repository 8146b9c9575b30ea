#include "darkshower/coupling/beta_coefficients.hpp"

#include <cmath>
#include <numbers>

namespace darkshower::detail {
namespace {

using std::numbers::pi;

constexpr double zeta3 = 1.2020569031595942854;

/// These two take CA = n and t = nf/2, and leave out the powers of 4 pi.
double three_loop_term(double n, double cf, double t) {
  return 2857.0 / 54 * n * n * n + t * (2 * cf * cf - 205.0 / 9 * cf * n - 1415.0 / 27 * n * n) +
         t * t * (44.0 / 9 * cf + 158.0 / 27 * n);
}

double four_loop_term(double n, double cf, double t) {
  const double n2 = n * n;
  const double nf = 2 * t;
  const double gluons = n2 * n2 * (150653.0 / 486 - 44.0 / 9 * zeta3);
  const double one_quark_loop = n2 * n * (-39143.0 / 81 + 136.0 / 3 * zeta3) +
                                n2 * cf * (7073.0 / 243 - 656.0 / 9 * zeta3) +
                                n * cf * cf * (-4204.0 / 27 + 352.0 / 9 * zeta3) + 46 * cf * cf * cf;
  const double two_quark_loops = n2 * (7930.0 / 81 + 224.0 / 9 * zeta3) + cf * cf * (1352.0 / 27 - 704.0 / 9 * zeta3) +
                                 n * cf * (17152.0 / 243 + 448.0 / 9 * zeta3);
  const double three_quark_loops = 424.0 / 243 * n + 1232.0 / 243 * cf;
  const double quartic_casimirs = n2 * (n2 + 36) / 24 * (-80.0 / 9 + 704.0 / 3 * zeta3) +
                                  nf * n * (n2 + 6) / 48 * (512.0 / 9 - 1664.0 / 3 * zeta3) +
                                  nf * nf * (n2 * n2 - 6 * n2 + 18) / (96 * n2) * (-704.0 / 9 + 512.0 / 3 * zeta3);
  return gluons + t * (one_quark_loop + t * (two_quark_loops + t * three_quark_loops)) + quartic_casimirs;
}

}  // namespace

std::array<double, 4> beta_coefficients(double nc, double nf) {
  const double cf = (nc * nc - 1) / (2 * nc);
  return {(11 * nc - 2 * nf) / (12 * pi), (34 * nc * nc * nc - nf * (13 * nc * nc - 3)) / (48 * pi * pi * nc),
          three_loop_term(nc, cf, nf / 2) / std::pow(4 * pi, 3), four_loop_term(nc, cf, nf / 2) / std::pow(4 * pi, 4)};
}

}  // namespace darkshower::detail
