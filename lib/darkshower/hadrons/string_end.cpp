#include "darkshower/hadrons/string_end.hpp"

#include "darkshower/hadrons/two_body.hpp"

namespace darkshower::detail {

void StringEnd::start_at(double near_left, double far_taken, const Kick& kick) {
  place_ = {0, 0, near_left, far_taken};
  kick_ = kick;
  gamma_ = near_left * far_taken * twice_dot(rays_.near(0), rays_.far(0));
  const AxisFrame frame = own_frame();
  kick_momentum_ = frame.momentum(kick_in(frame));
}

double StringEnd::transverse_mass2(double mass, const Kick& kick) const {
  const double x = kick_.x + kick.x;
  const double y = kick_.y + kick.y;
  return mass * mass + x * x + y * y;
}

AxisFrame StringEnd::own_frame() const {
  ThreeVector sum = RayPair{near_ray(), rays_.far(place_.far_dipole)}.momentum(place_.near_left, place_.far_taken);
  for (int dipole = place_.near_dipole; dipole < place_.far_dipole; ++dipole) sum += rays_.far(dipole).momentum().p;
  return AxisFrame(sum);
}

LightCone StringEnd::kick_in(const AxisFrame& frame) const {
  return BreakFinder(rays_, place_, frame).vector_of(kick_);
}

/// Flattened, so that the finder stays in registers.
[[gnu::flatten]] std::optional<ThreeVector> StringEnd::step(int flavour, double mass, const Kick& kick, double odds) {
  const double gamma = odds * (gamma_ / (1 + odds) + transverse_mass2(mass, kick));
  const AxisFrame frame = own_frame();
  BreakFinder finder(rays_, place_, frame);
  const std::optional<LightCone> kick_vector = finder.find(mass, gamma, kick_, kick, least_mass2_);
  if (!kick_vector) return std::nullopt;
  const ThreeVector kicks = kick_momentum_ + frame.momentum(*kick_vector);
  flavour_ = flavour;
  place_ = finder.place();
  kick_ = -kick;
  kick_momentum_ = -1 * frame.momentum(*kick_vector);
  gamma_ = gamma;
  return frame.momentum(finder.taken()) + kicks;
}

bool StringEnd::has_passed(const StringEnd& other) const {
  const int reached = rays_.dipoles() - 1 - place_.far_dipole;
  return reached == other.place_.near_dipole ? place_.far_taken >= other.place_.near_left
                                             : reached < other.place_.near_dipole;
}

Leg StringEnd::near_rays_left(const StringEnd& other) const {
  const int last = rays_.dipoles() - 1 - other.place_.far_dipole;
  Leg sum;
  for (int dipole = place_.near_dipole; dipole <= last; ++dipole) {
    const double share =
        (dipole == place_.near_dipole ? place_.near_left : 1) - (dipole == last ? other.place_.far_taken : 0);
    sum = sum_of(sum, scaled(share, rays_.near(dipole)));
  }
  return sum;
}

}  // namespace darkshower::detail
