#include "darkshower/hadrons/fragmenter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cassert>
#include <numbers>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/hadrons/last_two.hpp"
#include "darkshower/hadrons/z_sampler.hpp"

namespace darkshower::detail {
namespace {

/// Enough for the stop mass to grow to a rho that is far heavier than the pion.
constexpr int most_tries = 100;
constexpr int tries_at_first_stop_mass = 15;
constexpr int most_dipoles_to_start_again = 24;
constexpr int steps_taken_back = 5;
constexpr double stop_mass_growth = 1.05 * 1.05;
constexpr double stop_mass_smearing = 0.2;
constexpr int most_pair_draws = 100;
/// In pion masses over two pions.
constexpr double short_string_margin = 1.5;
/// In the string's own scale, 1/sqrt(b), which is 1 GeV in QCD.
constexpr double kink_resolution = 0.3;
constexpr double least_piece_mass = 0.1;

[[noreturn]] void refuse_long_string() {
  throw ImpossiblePhysics("hadrons.pion_mass",
                          fmt::format("a string passed the limit of {} hadrons: raise the meson masses or "
                                      "hadrons.sigma, or lower the energy",
                                      limits::partons_per_event));
}

}  // namespace

Fragmenter::Fragmenter(const StringModel& model) : model_(model), rays_(kink_resolution / std::sqrt(model.b)) {}

void Fragmenter::fragment(const OpenString& string, std::span<const Leg> partons, RandomStream& random,
                          std::vector<Hadron>& hadrons, ColourString& record) {
  assert(partons.size() >= 2 && (string.quark == 0) == (string.antiquark == 0));
  record.outcome = ColourString::Outcome::short_string;
  if (mass_of(string.momentum) > model_.two_pions_and(short_string_margin, string.quark, string.antiquark)) {
    rays_.load(partons, string.is_loop());
    if (break_up(string, random, record.restarts)) {
      record.outcome = ColourString::Outcome::fragmented;
      return append_in_order(hadrons);
    }
    record.outcome = ColourString::Outcome::failed;
  }
  MesonPair mesons;
  record.forced = choose_two(string, mesons, random);
  decay_short_string(partons, model_, mesons, random);
  hadrons.insert(hadrons.end(), mesons.begin(), mesons.end());
}

void Fragmenter::append_in_order(std::vector<Hadron>& hadrons) const {
  auto from_quark = std::ssize(hadrons);
  hadrons.resize(hadrons.size() + steps_.size() + last_.size());
  auto from_antiquark = std::ssize(hadrons);
  for (const Step& step : steps_) hadrons[step.side == 0 ? from_quark++ : --from_antiquark] = step.hadron;
  std::copy(last_.begin(), last_.end(), hadrons.begin() + from_quark);
}

bool Fragmenter::choose_two(const OpenString& string, MesonPair& mesons, RandomStream& random) const {
  for (int i = 0; i < most_pair_draws; ++i) {
    mesons = model_.mesons.draw_pair(string.quark, string.antiquark, random);
    if (mass_of(mesons) < mass_of(string.momentum)) return false;
  }
  mesons = model_.mesons.lightest_pair(string.quark, string.antiquark);
  return true;
}

Kick Fragmenter::draw_kick(RandomStream& random) const {
  boost::random::normal_distribution<double> component(0, model_.sigma / std::numbers::sqrt2);
  return {component(random.engine()), component(random.engine())};
}

Fragmenter::Ends Fragmenter::ends_of(int quark, int antiquark) const {
  const double least_mass2 = least_piece_mass * least_piece_mass / model_.b;
  return {StringEnd({rays_.rays(), true}, quark, least_mass2),
          StringEnd({rays_.rays(), false}, antiquark, least_mass2)};
}

/// The first break is like any other: it has the Gamma that follows a pion, and is uniform in rapidity.
Fragmenter::Ends Fragmenter::break_loop(RandomStream& random) {
  const double mt2 = std::pow(model_.mesons.lightest_pion(0), 2) + model_.sigma * model_.sigma;
  const int flavour = model_.mesons.draw_flavour(0, random);
  const double gamma = mt2 * draw_z_odds({model_.a, model_.b * mt2, model_.z_power(flavour)}, random);
  const auto rapidity_span = [&](int dipole) { return std::log1p(rays_.mass2_of(dipole) / gamma); };
  double drawn = 0;
  for (int dipole = 0; dipole < rays_.dipoles(); ++dipole) drawn += rapidity_span(dipole);
  drawn *= random.uniform();
  int chosen = 0;
  for (; chosen + 1 < rays_.dipoles() && drawn > rapidity_span(chosen); ++chosen) drawn -= rapidity_span(chosen);
  const double of_plus = std::exp(-drawn);
  const double of_minus = std::exp(drawn - rapidity_span(chosen));
  rays_.open_at(chosen);
  Ends ends = ends_of(flavour, flavour);
  const Kick kick = draw_kick(random);
  ends[0].start_at(of_plus, of_minus, kick);
  ends[1].start_at(of_minus, of_plus, -kick);
  return ends;
}

double Fragmenter::draw_stop_mass(double stop_mass, const Ends& ends, int flavour, RandomStream& random) const {
  const std::vector<double>& masses = model_.constituent_masses;
  const double quarks =
      of_flavour(masses, ends[0].flavour()) + of_flavour(masses, ends[1].flavour()) + 2 * of_flavour(masses, flavour);
  return (stop_mass + quarks) * (1 + stop_mass_smearing * (2 * random.uniform() - 1));
}

bool Fragmenter::walk(Ends& ends, FourVector left, double stop_mass, RandomStream& random) {
  const double energy = steps_.empty() ? left.e : steps_.front().left.e;
  const auto meson_at = [&](std::size_t side, int flavour) {
    return side == 0 ? model_.mesons.draw_meson(ends[0].flavour(), flavour, random)
                     : model_.mesons.draw_meson(flavour, ends[1].flavour(), random);
  };
  while (steps_.size() < limits::partons_per_event) {
    const std::size_t side = random.below(2);
    StringEnd& end = ends[side];
    const int flavour = model_.mesons.draw_flavour(end.flavour(), random);
    const Kick kick = draw_kick(random);
    const double stop_mass2 = std::pow(draw_stop_mass(stop_mass, ends, flavour, random), 2);
    // The running difference is quick, but too coarse to decide for a fast rest.
    if (left.mass2() < stop_mass2 + 1e-13 * left.e * energy) {
      if (const StringRest rest(ends[0], ends[1]); !(rest.mass2() > stop_mass2)) {
        last_ = {meson_at(0, flavour), meson_at(1, flavour)};
        return rest.share(last_, kick, model_.b, random);
      }
    }
    Hadron& hadron = steps_.emplace_back(Step{side, end, left, meson_at(side, flavour)}).hadron;
    const ZShape shape{model_.a, model_.b * end.transverse_mass2(hadron.mass, kick), model_.z_power(end.flavour())};
    const auto momentum = end.step(flavour, hadron.mass, kick, draw_z_odds(shape, random));
    if (!momentum || ends[0].has_passed(ends[1]) || ends[1].has_passed(ends[0])) return false;
    hadron.momentum = FourVector::on_shell(*momentum, hadron.mass);
    left = {left.p - hadron.momentum.p, left.e - hadron.momentum.e};
  }
  refuse_long_string();
}

/// A string that fails starts again. With many kinks that would take a time which grows exponentially with their
/// number, since a step among them now and then finds no place; so such a string goes back only a few steps. That gives
/// it about 0.1 hadrons more, because the step on which a walk ends tends to be a long one.
bool Fragmenter::break_up(const OpenString& string, RandomStream& random, int& restarts) {
  steps_.clear();
  Ends ends = ends_of(string.quark, string.antiquark);
  FourVector left = string.momentum.momentum();
  std::ptrdiff_t furthest = 0;
  std::ptrdiff_t kept = 0;
  for (int tries = 1; tries <= most_tries; ++tries, ++restarts) {
    if (steps_.empty() && string.is_loop()) ends = break_loop(random);
    const int late_tries = std::max(0, tries - tries_at_first_stop_mass);
    if (walk(ends, left, model_.stop_mass * std::pow(stop_mass_growth, late_tries), random)) return true;
    if (rays_.dipoles() > most_dipoles_to_start_again && std::ssize(steps_) > furthest + steps_taken_back) {
      // A new place has its own tries. They end, since each is further along.
      tries = furthest == 0 ? tries : 1;
      furthest = std::ssize(steps_);
      kept = furthest - steps_taken_back;
    }
    for (; std::ssize(steps_) > std::max<std::ptrdiff_t>(0, kept - late_tries); steps_.pop_back()) {
      ends[steps_.back().side] = steps_.back().end;
      left = steps_.back().left;
    }
  }
  return false;
}

}  // namespace darkshower::detail
