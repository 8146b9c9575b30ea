#include "darkshower/hadrons/hadron_config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

void check_sign(const char* key, const std::vector<double>& values, bool may_be_zero) {
  for (const double value : values) {
    if (std::isfinite(value) && (value > 0 || (value == 0 && may_be_zero))) continue;
    throw InputError(key, fmt::format("is {}: it must be {}", value, may_be_zero ? "0 or more" : "over 0"));
  }
}

/// In a scan over theory.nf, a list suits only some points.
void check_by_flavour(const char* key, const std::vector<double>& values, int nf, bool may_be_zero) {
  if (values.size() != 1 && std::ssize(values) != nf) {
    throw ImpossiblePhysics(key,
                            fmt::format("has {} values for {} flavours: give one, or one for each", values.size(), nf));
  }
  check_sign(key, values, may_be_zero);
}

void check_spectrum(const char* key, const std::vector<double>& masses, const HadronConfig& config) {
  const int pairs = config.nf * (config.nf + 1) / 2;
  if (config.separate_flavours && masses.size() != 1 && std::ssize(masses) != pairs) {
    throw ImpossiblePhysics(key, fmt::format("has {} masses, but {} separate flavours make {} pairs: give one mass, or "
                                             "one for each pair, in the order 11, 21, 22, 31, ...",
                                             masses.size(), config.nf, pairs));
  }
  if (!config.separate_flavours && masses.size() != 1 && masses.size() != 2) {
    throw InputError(key, fmt::format("has {} masses: give one, or [diagonal, off-diagonal], or set "
                                      "hadrons.separate_flavours",
                                      masses.size()));
  }
  check_sign(key, masses, false);
}

void check_probabilities(const HadronConfig& config) {
  for (const auto& [key, value] : {std::pair{"hadrons.vector_probability", config.vector_probability},
                                   {"hadrons.eta_probability", config.eta_probability}}) {
    if (!(value >= 0 && value <= 1)) throw InputError(key, fmt::format("is {}: it must be from 0 to 1", value));
  }
  int first_made = 1;
  while (first_made <= config.nf && detail::of_flavour(config.flavour_weights, first_made) == 0) ++first_made;
  if (first_made > config.nf) {
    throw InputError("hadrons.flavour_weights", "are all 0, so a string cannot break: raise one");
  }
  if (first_made == config.nf && config.vector_probability == 0 && config.eta_probability == 0) {
    throw ImpossiblePhysics("hadrons.eta_probability",
                            "is 0, which forbids the only meson that a string can make (no vectors, and only the last "
                            "flavour): raise it, or hadrons.vector_probability");
  }
}

}  // namespace

void HadronConfig::validate() const {
  if (nf < 1) {
    throw ImpossiblePhysics("theory.nf",
                            "a theory without quarks has no mesons (its strings shed glueballs, which are not "
                            "modelled): raise it, or remove the hadrons section");
  }
  if (separate_flavours && nf > detail::most_separate_flavours) {
    throw ImpossiblePhysics("hadrons.separate_flavours",
                            fmt::format("there are meson codes for {} flavours, and theory.nf is {}: switch it off",
                                        detail::most_separate_flavours, nf));
  }
  check_spectrum("hadrons.pion_mass", pion_masses, *this);
  check_spectrum("hadrons.rho_mass", rho_masses, *this);
  check_by_flavour("hadrons.constituent_mass", constituent_masses, nf, false);
  check_by_flavour("hadrons.flavour_weights", flavour_weights, nf, true);
  if (!r.empty()) check_by_flavour("hadrons.r", r, nf, true);
  if (a) check_sign("hadrons.a", {*a}, true);
  if (b) check_sign("hadrons.b", {*b}, false);
  if (sigma) check_sign("hadrons.sigma", {*sigma}, true);
  if (stop_mass) check_sign("hadrons.stop_mass", {*stop_mass}, true);
  check_probabilities(*this);
}

}  // namespace darkshower
