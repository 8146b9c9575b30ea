#include "darkshower/coupling/theory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/coupling/beta_coefficients.hpp"
#include "darkshower/coupling/coupling.hpp"

namespace darkshower {

double Theory::mass(int flavour) const {
  return quark_masses.empty() ? 0.0 : quark_masses.at(flavour - 1);
}

int Theory::active_flavours(double mu) const {
  int active = 0;
  for (int flavour = 1; flavour <= nf; ++flavour) active += mass(flavour) < mu ? 1 : 0;
  return active;
}

void Theory::validate() const {
  if (nc < 2 || nc > limits::colours) {
    throw InputError("theory.nc", fmt::format("{} is out of range: use 2 to {}", nc, limits::colours));
  }
  if (nf < 0 || nf > limits::flavours) {
    throw InputError("theory.nf", fmt::format("{} is out of range: use 0 to {}", nf, limits::flavours));
  }
  if (!quark_masses.empty() && static_cast<int>(quark_masses.size()) != nf) {
    throw InputError(
        "theory.quark_mass",
        fmt::format("{} masses for {} flavours: give one value, or one for each flavour", quark_masses.size(), nf));
  }
  for (const double value : quark_masses) {
    if (!std::isfinite(value) || value < 0) {
      throw InputError("theory.quark_mass", fmt::format("{} is not a mass: use 0 or more", value));
    }
  }
}

std::vector<double> detail::sorted_t_masses(const Theory& theory) {
  std::vector<double> t_masses;
  for (int flavour = 1; flavour <= theory.nf; ++flavour) t_masses.push_back(t_of(theory.mass(flavour)));
  std::sort(t_masses.begin(), t_masses.end());
  return t_masses;
}

std::string_view name_of(Regime regime) {
  switch (regime) {
    case Regime::qcd_like:
      return "qcd_like";
    case Regime::conformal_window:
      return "conformal_window";
    case Regime::above_fixed_point:
      return "above_fixed_point";
    case Regime::fixed_point:
      return "fixed_point";
    case Regime::infrared_free:
      break;
  }
  return "infrared_free";
}

BetaFunction::BetaFunction(int nc, int nf) {
  const std::array<double, 4> beta = detail::beta_coefficients(nc, nf);
  beta0 = beta[0];
  beta1 = beta[1];
  beta2 = beta[2];
  beta3 = beta[3];
}

Regime BetaFunction::regime() const {
  if (beta0 <= 0) return Regime::infrared_free;
  return beta1 > 0 ? Regime::qcd_like : Regime::conformal_window;
}

}  // namespace darkshower
