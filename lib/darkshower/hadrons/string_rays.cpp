#include "darkshower/hadrons/string_rays.hpp"

#include <algorithm>

#include "darkshower/hadrons/two_body.hpp"

namespace darkshower::detail {

void StringRays::load(std::span<const Leg> partons, bool closed) {
  closed_ = closed;
  kinks_.assign(partons.begin(), partons.end());
  while (kinks_.size() > 2 && merge_unresolved()) {
  }
  rays_.clear();
  for (int dipole = 0; dipole < dipoles(); ++dipole) {
    const RayPair pair = rays_of(share(dipole), share(next(dipole)), kinks_[dipole].velocity);
    rays_.push_back(pair.plus);
    rays_.push_back(pair.minus);
  }
}

void StringRays::open_at(int dipole) {
  rays_.resize(2 * kinks_.size());
  std::rotate(rays_.begin(), rays_.begin() + 2 * dipole, rays_.end());
  rays_.push_back(rays_[0]);
  rays_.push_back(rays_[1]);
}

Leg StringRays::share(int kink) const {
  const bool is_end = !closed_ && (kink == 0 || next(kink) == 0);
  return is_end ? kinks_[kink] : scaled(0.5, kinks_[kink]);
}

/// Takes each unresolved dipole that is lighter than its neighbours, so the two ends are treated alike.
bool StringRays::merge_unresolved() {
  excess_.assign(kinks_.size(), resolution_);
  bool any = false;
  for (int dipole = 0; dipole < dipoles(); ++dipole) {
    const Leg a = share(dipole);
    const Leg b = share(next(dipole));
    const double masses2 = a.mass2() + b.mass2();
    const double mass2 = masses2 + twice_dot(a, b);
    // The square of a sum of three is at most three times the sum of their squares, which spares most roots.
    if (mass2 > 3 * (masses2 + resolution_ * resolution_)) continue;
    excess_[dipole] = std::sqrt(mass2) - mass_of(a) - mass_of(b);
    any = any || excess_[dipole] < resolution_;
  }
  if (!any) return false;
  constexpr double merged = -1;
  const auto count = static_cast<int>(kinks_.size());
  for (int dipole = 0, left = count; dipole < dipoles() && left > 2; ++dipole) {
    Leg& first = kinks_[dipole];
    Leg& second = kinks_[next(dipole)];
    const double lightest_neighbour = std::min(excess_[(dipole + count - 1) % count], excess_[next(dipole)]);
    if (!(excess_[dipole] < resolution_ && excess_[dipole] <= lightest_neighbour)) continue;
    if (first.energy == merged || second.energy == merged) continue;
    first = sum_of(first, second);
    second.energy = merged;
    --left;
  }
  return std::erase_if(kinks_, [](const Leg& kink) { return kink.energy == merged; }) > 0;
}

}  // namespace darkshower::detail
