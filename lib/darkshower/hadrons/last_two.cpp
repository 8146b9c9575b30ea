#include "darkshower/hadrons/last_two.hpp"

#include <numbers>

namespace darkshower::detail {
namespace {

/// By the area law, the meson from the quark's end sometimes flies towards the antiquark's.
TwoBodyShares drawn_shares(double mass2, const std::array<double, 2>& transverse_masses2, double b,
                           RandomStream& random) {
  TwoBodyShares shares(mass2, transverse_masses2[0], transverse_masses2[1]);
  if (random.uniform() * (1 + std::exp(std::min(b * shares.root, 100.0))) < 1) shares.reverse();
  return shares;
}

/// Each gluon goes to the two ends by its nearness to them.
RayPair straightened(std::span<const Leg> partons) {
  Leg first = partons.front();
  Leg last = partons.back();
  for (const Leg& gluon : partons.subspan(1, partons.size() - 2)) {
    const double from_first = twice_dot(gluon, partons.front());
    const double from_last = twice_dot(gluon, partons.back());
    const double share = from_first + from_last > 0 ? from_last / (from_first + from_last) : 0.5;
    first = sum_of(first, scaled(share, gluon));
    last = sum_of(last, scaled(1 - share, gluon));
  }
  return rays_of(first, last, partons.front().velocity);
}

/// Draws sin^2 of an angle from exp(-steepness sin^2) d cos. At least half of the trials pass.
double draw_sin2(double steepness, RandomStream& random) {
  double one_minus_cos = 0;
  for (int i = 0; i < 100; ++i) {
    const double u = random.uniform();
    one_minus_cos = steepness > 0 ? -std::log1p(u * std::expm1(-steepness)) / steepness : u;
    if (random.uniform() < std::exp(-steepness * one_minus_cos * (1 - one_minus_cos))) break;
  }
  return one_minus_cos * (2 - one_minus_cos);
}

}  // namespace

StringRest::StringRest(const StringEnd& quark, const StringEnd& antiquark)
    : rays_(rays_of(quark.near_rays_left(antiquark), antiquark.near_rays_left(quark), quark.near_ray().velocity)),
      frame_(rays_.momentum(1, 1)),
      plus_(frame_.of_ray(rays_.plus)),
      minus_(frame_.of_ray(rays_.minus)),
      kicks_{quark.kick_in(frame_), antiquark.kick_in(frame_)},
      kick_momenta_{quark.kick_momentum(), antiquark.kick_momentum()},
      long_mass2_(twice_dot(plus_, minus_)) {
  for (std::size_t i = 0; i < 2; ++i) {
    LightCone& kick = kicks_[i];
    const double along_plus = twice_dot(kick, minus_) / long_mass2_;
    const double along_minus = twice_dot(kick, plus_) / long_mass2_;
    kick += -along_plus * plus_ + -along_minus * minus_;
    kick_momenta_[i] += rays_.momentum(-along_plus, -along_minus);
    of_plus_ += along_plus;
    of_minus_ += along_minus;
  }
  long_mass2_ *= of_plus_ > 0 ? of_plus_ * of_minus_ : 0;
}

bool StringRest::share(MesonPair& mesons, const Kick& kick, double b, RandomStream& random) const {
  const LightCone middle = frame_.of_kick(kick, rays_.plus.velocity, plus_, minus_);
  const std::array transverse{kicks_[0] + middle, kicks_[1] + -1 * middle};
  const std::array masses2{mesons[0].mass * mesons[0].mass - transverse[0].mass2(),
                           mesons[1].mass * mesons[1].mass - transverse[1].mass2()};
  if (!(std::sqrt(long_mass2_) > std::sqrt(masses2[0]) + std::sqrt(masses2[1]))) return false;
  const TwoBodyShares shares = drawn_shares(long_mass2_, masses2, b, random);
  for (std::size_t i = 0; i < 2; ++i) {
    const ThreeVector along = rays_.momentum(of_plus_ * shares.of_plus[i], of_minus_ * shares.of_minus[i]);
    const ThreeVector kicks = kick_momenta_[i] + (i == 0 ? 1 : -1) * frame_.momentum(middle);
    mesons[i].momentum = FourVector::on_shell(along + kicks, mesons[i].mass);
  }
  return true;
}

void decay_short_string(std::span<const Leg> partons, const StringModel& model, MesonPair& mesons,
                        RandomStream& random) {
  const RayPair rays = straightened(partons);
  const double mass2 = twice_dot(rays.plus, rays.minus);
  const std::array masses2{mesons[0].mass * mesons[0].mass, mesons[1].mass * mesons[1].mass};
  const double root = TwoBodyShares(mass2, masses2[0], masses2[1]).root;
  const double momentum2 = root * root / (4 * mass2);
  const double width = std::max(model.mesons.lightest_pion(0), model.sigma);
  const double pt2 = momentum2 * draw_sin2(momentum2 / (2 * width * width), random);
  const double azimuth = 2 * std::numbers::pi * random.uniform();

  const AxisFrame frame(rays.momentum(1, 1));
  const ThreeVector kick =
      std::sqrt(pt2) * frame.momentum(frame.of_kick({std::cos(azimuth), std::sin(azimuth)}, rays.plus.velocity,
                                                    frame.of_ray(rays.plus), frame.of_ray(rays.minus)));
  const TwoBodyShares shares = drawn_shares(mass2, {masses2[0] + pt2, masses2[1] + pt2}, model.b, random);
  for (std::size_t i = 0; i < 2; ++i) {
    const ThreeVector along = rays.momentum(shares.of_plus[i], shares.of_minus[i]);
    mesons[i].momentum = FourVector::on_shell(i == 0 ? along + kick : along - kick, mesons[i].mass);
  }
}

}  // namespace darkshower::detail
