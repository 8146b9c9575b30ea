#include "darkshower/hadrons/light_singlet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include "darkshower/hadrons/two_body.hpp"

namespace darkshower::detail {
namespace {

/// A singlet at a threshold must fall on one side of it, however its mass is rounded.
constexpr double margin = 1 + 1e-6;

/// The flavours of its quark and antiquark, or 0 for a loop.
std::pair<int, int> ends_of(const Singlet& singlet) {
  std::pair ends{0, 0};
  for (const Parton& parton : singlet.hard_partons) {
    ends = {std::max(ends.first, parton.flavour), std::max(ends.second, -parton.flavour)};
  }
  return ends;
}

ThreeVector isotropic(RandomStream& random) {
  const double cos_theta = 2 * random.uniform() - 1;
  const double sin_theta = std::sqrt(1 - cos_theta * cos_theta);
  const double phi = 2 * std::numbers::pi * random.uniform();
  return {sin_theta * std::cos(phi), sin_theta * std::sin(phi), cos_theta};
}

void add_products(Hadron meson, const FourVector& total, std::vector<Hadron>& hadrons, RandomStream& random) {
  const double mass = total.mass();
  Hadron glue{total, mass, dark_glueballs_code};
  if (mass > margin * meson.mass) {
    glue.mass = random.uniform() * (mass - meson.mass);
    const TwoBodyShares shares(mass * mass, meson.mass * meson.mass, glue.mass * glue.mass);
    const ThreeVector p = shares.root / (2 * mass) * isotropic(random);
    meson.momentum = FourVector::on_shell(p, meson.mass).boosted_from(total, mass);
    glue.momentum = FourVector::on_shell(-1 * p, glue.mass).boosted_from(total, mass);
    hadrons.push_back(meson);
  }
  hadrons.push_back(glue);
}

}  // namespace

std::optional<std::string> lack_of_room(const MesonTable& mesons, const Singlet& singlet, double mass) {
  const auto [quark, antiquark] = ends_of(singlet);
  const double least = mass_of(mesons.lightest_pair(quark, antiquark));
  if (mass > margin * least) return std::nullopt;
  return fmt::format("it has {:.6g} GeV, and they weigh {:.6g} GeV or more", mass, least);
}

void collapse_singlet(const MesonTable& mesons, int index, Event& event, RandomStream& random) {
  const Singlet& singlet = event.singlets[index];
  ColourString record{.singlet = index,
                      .first_parton = static_cast<int>(event.string_partons.size()),
                      .parton_count = singlet.parton_count,
                      .first_hadron = static_cast<int>(event.hadrons.size()),
                      .outcome = ColourString::Outcome::light_string};
  for (int i = 0; i < singlet.parton_count; ++i) event.string_partons.push_back(singlet.first_parton + i);
  auto [quark, antiquark] = ends_of(singlet);
  if (quark == 0) quark = antiquark = mesons.draw_flavour(0, random);
  add_products(mesons.lightest_meson(quark, antiquark), event.momentum_of(singlet), event.hadrons, random);
  record.hadron_count = static_cast<int>(event.hadrons.size()) - record.first_hadron;
  event.strings.push_back(record);
}

bool has_collapsed_singlet(const Event& event) {
  return std::ranges::any_of(event.hadrons, [](const Hadron& hadron) { return hadron.code == dark_glueballs_code; });
}

}  // namespace darkshower::detail
