#include "darkshower/hadrons/light_strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "darkshower/base/errors.hpp"
#include "darkshower/hadrons/two_body.hpp"

namespace darkshower::detail {
namespace {

/// In pion masses over two pions.
constexpr double light_string_margin = 0.1;
/// With more strings, the search starts with those nearest in azimuth, so that its cost does not grow with the event.
constexpr int first_search = 64;

}  // namespace

void check_room(const MesonTable& mesons, double mass, int quark, int antiquark) {
  const double least = mass_of(mesons.lightest_pair(quark, antiquark));
  if (mass > least) return;
  throw ImpossiblePhysics("process.energy",
                          fmt::format("a singlet of {:.6g} GeV is too light for two mesons, which weigh {:.6g} GeV or "
                                      "more: raise its mass, or lower hadrons.pion_mass and hadrons.rho_mass",
                                      mass, least));
}

bool LightStrings::has_room_for_two(const OpenString& string) const {
  return mass_of(string.momentum) > mass_of(model_.mesons.lightest_pair(string.quark, string.antiquark));
}

void LightStrings::start_round(const StringList& strings) {
  bodies_.clear();
  light_.clear();
  stuck_.clear();
  for (int i = 0; i < strings.size(); ++i) {
    const OpenString& string = strings[i];
    bodies_.push_back({string.momentum, mass_of(string.momentum)});
    const double least = model_.two_pions_and(light_string_margin, string.quark, string.antiquark);
    if (strings.size() > 1 && (bodies_[i].mass < least || !has_room_for_two(string))) light_.push_back(i);
  }
  if (light_.empty()) return;
  std::sort(light_.begin(), light_.end(),
            [&](int a, int b) { return std::pair(bodies_[a].mass, a) < std::pair(bodies_[b].mass, b); });
  ring_.resize(bodies_.size());
  std::iota(ring_.begin(), ring_.end(), 0);
  if (strings.size() > first_search) {
    std::vector<double> azimuths;
    azimuths.reserve(bodies_.size());
    for (const Body& body : bodies_) azimuths.push_back(std::atan2(body.momentum.velocity.y, body.momentum.velocity.x));
    std::stable_sort(ring_.begin(), ring_.end(), [&](int a, int b) { return azimuths[a] < azimuths[b]; });
  }
  places_.resize(ring_.size());
  for (int place = 0; place < strings.size(); ++place) places_[ring_[place]] = place;
}

/// The distance of two bodies is their squared mass over its threshold.
template <class Suits>
std::optional<int> LightStrings::nearest(int string, const Suits& suits) const {
  const Body& own = bodies_[string];
  const auto count = static_cast<int>(ring_.size());
  std::optional<int> best;
  double least = std::numeric_limits<double>::infinity();
  for (int step = 1; step < count && !(best && step > first_search); ++step) {
    const int place = places_[string] + (step % 2 == 0 ? count - step / 2 : (step + 1) / 2);
    const int other = ring_[place < count ? place : place - count];
    const double distance = twice_dot(own.momentum, bodies_[other].momentum) - 2 * own.mass * bodies_[other].mass;
    if (distance < least && suits(other, distance)) {
      least = distance;
      best = other;
    }
  }
  return best;
}

/// The two keep their axis and the sum of their momenta, and the recoiler its mass.
bool LightStrings::make_meson(int string, const Hadron& meson) {
  Body& own = bodies_[string];
  const auto found = nearest(string, [&](int other, double distance) {
    return distance > (meson.mass - own.mass) * (meson.mass + own.mass + 2 * bodies_[other].mass);
  });
  if (!found) return false;
  Body& recoiler = bodies_[*found];
  const RayPair rays = rays_of(own.momentum, recoiler.momentum, own.momentum.velocity);
  const TwoBodyShares shares(sum_of(own.momentum, recoiler.momentum).mass2(), meson.mass * meson.mass,
                             recoiler.mass * recoiler.mass);
  own = {leg_of(rays.momentum(shares.of_plus[0], shares.of_minus[0]), meson.mass), meson.mass, true, meson, *found};
  recoiler.momentum = leg_of(rays.momentum(shares.of_plus[1], shares.of_minus[1]), recoiler.mass);
  recoiler.moved = true;
  return true;
}

bool LightStrings::collapse(int index, const OpenString& string, RandomStream& random) {
  const int quark = string.is_loop() ? model_.mesons.draw_flavour(0, random) : string.quark;
  const int antiquark = string.is_loop() ? quark : string.antiquark;
  const Hadron drawn = model_.mesons.draw_meson(quark, antiquark, random);
  if (make_meson(index, drawn)) return true;
  const Hadron lightest = model_.mesons.lightest_meson(quark, antiquark);
  bodies_[index].forced = lightest.mass < drawn.mass && make_meson(index, lightest);
  return bodies_[index].forced;
}

bool LightStrings::join(StringList& strings, const std::vector<int>& which) const {
  const int before = strings.size();
  for (const int string : which) {
    const auto partner = nearest(string, [&](int other, double) { return strings.can_join(other, string); });
    if (partner) strings.join(*partner, string);
  }
  strings.drop_joined();
  return strings.size() < before;
}

void LightStrings::settle(StringList& strings, RandomStream& random) {
  // Each further round has fewer strings. The ends that a shower makes come in pairs, so all can be joined into one.
  do {
    start_round(strings);
    for (const int string : light_) {
      if (!collapse(string, strings[string], random)) stuck_.push_back(string);
    }
    if (!stuck_.empty() && !join(strings, stuck_) && !join(strings, ring_)) {
      throw ImpossiblePhysics("hadrons.pion_mass", "a singlet is too light for the mesons of its flavours: lower it");
    }
  } while (!stuck_.empty());
  if (strings.size() != 1 || has_room_for_two(strings[0])) return;
  if (strings[0].is_neutral()) strings.close(0);
  check_room(model_.mesons, mass_of(strings[0].momentum), strings[0].quark, strings[0].antiquark);
}

}  // namespace darkshower::detail
