#pragma once

#include <vector>

#include "darkshower/hadrons/hadroniser.hpp"

/// Strings made by hand, and means over their hadrons.
namespace darkshower {

/// With b = 0.8 and sigma = 0.5.
inline HadronConfig plain_hadrons() {
  return {.nf = 3, .pion_masses = {1}, .rho_masses = {1.5}, .constituent_masses = {1}};
}

/// Adds a string from a quark of flavour 1 to an antiquark of flavour 2, or a loop.
inline void add_string(Event& event, const std::vector<ThreeVector>& momenta, bool loop = false,
                       double quark_mass = 0) {
  const auto count = static_cast<int>(momenta.size());
  const int tag = 501 + static_cast<int>(event.partons.size());
  for (int i = 0; i < count; ++i) {
    const int flavour = loop ? 0 : (i == 0 ? 1 : 0) - (i == count - 1 ? 2 : 0);
    const double mass = flavour == 0 ? 0 : quark_mass;
    event.partons.push_back({FourVector::on_shell(momenta[i], mass), mass, flavour, flavour >= 0 ? tag + i : 0,
                             flavour <= 0 ? tag + (i + count - 1) % count : 0});
  }
}

inline Event string_of(const std::vector<ThreeVector>& momenta, bool loop = false, double quark_mass = 0) {
  Event event;
  add_string(event, momenta, loop, quark_mass);
  return event;
}

inline Event bare_string(double mass) {
  return string_of({{0, 0, mass / 2}, {0, 0, -mass / 2}});
}

struct Mean {
  double count = 0;
  double sum = 0;
  double squares = 0;

  void add(double x) { *this = {count + 1, sum + x, squares + x * x}; }
  [[nodiscard]] double value() const { return sum / count; }
  [[nodiscard]] double error() const { return std::sqrt((squares / count - value() * value()) / count); }
};

inline double pull_between(const Mean& a, const Mean& b) {
  return std::abs(a.value() - b.value()) / std::hypot(a.error(), b.error());
}

/// Hadronises the same partons many times, and calls `take` with each event.
template <class Take>
void repeat(Event event, const HadronConfig& config, int events, std::uint64_t seed, const Take& take) {
  Hadroniser hadroniser(config);
  for (int number = 1; number <= events; ++number) {
    RandomStream random(seed, number);
    hadroniser.hadronise(event, random);
    take(event);
  }
}

}  // namespace darkshower
