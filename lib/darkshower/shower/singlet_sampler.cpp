#include "darkshower/shower/singlet_sampler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

/// The Les Houches accord keeps lower tags free.
constexpr int first_colour_tag = 501;

[[noreturn]] void refuse_energy(const ProcessConfig& process, const Theory& theory) {
  if (theory.nf == 0) throw ImpossiblePhysics("process.type", "qq needs quarks (theory.nf is 0): use gg");
  const double lightest = process.flavour ? theory.mass(*process.flavour)
                                          : *std::min_element(theory.quark_masses.begin(), theory.quark_masses.end());
  throw ImpossiblePhysics("process.energy", fmt::format("{:.6g} GeV is too low for a quark pair (the quark mass is "
                                                        "{:.6g} GeV): raise it over {:.6g} GeV, or use process.type gg",
                                                        process.energy, lightest, 2 * lightest));
}

}  // namespace

SingletSampler::SingletSampler(const ProcessConfig& process, const ShowerConfig& shower)
    : energy_(process.energy), spin_(process.decay == Decay::gg ? 0 : process.spin) {
  const Theory& theory = shower.theory;
  if (!(energy_ > 0)) throw InputError("process.energy", "must be positive");
  if (spin_ != 0 && spin_ != 1) throw InputError("process.spin", "must be 0 or 1");
  if (process.decay == Decay::gg) {
    channels_.push_back({0, 0, 1, 1});
    return;
  }
  if (process.flavour && (*process.flavour < 1 || *process.flavour > theory.nf)) {
    throw ImpossiblePhysics("process.flavour",
                            fmt::format("there is no flavour {}: use 1 to {}", *process.flavour, theory.nf));
  }
  double total_rate = 0;
  for (int flavour = 1; flavour <= theory.nf; ++flavour) {
    if (flavour != process.flavour.value_or(flavour) || 2 * theory.mass(flavour) >= energy_) continue;
    const double mass = shower.kinematic_mass(flavour);
    const double velocity = std::sqrt((energy_ - 2 * mass) * (energy_ + 2 * mass)) / energy_;
    total_rate += spin_ == 0 ? velocity * velocity * velocity : velocity * (3 - velocity * velocity) / 2;
    channels_.push_back({flavour, mass, velocity, total_rate});
  }
  if (channels_.empty()) refuse_energy(process, theory);
}

void SingletSampler::sample(Singlet& singlet, RandomStream& random) const {
  const double rate = random.uniform() * channels_.back().cumulative_rate;
  const Channel& channel = *std::partition_point(channels_.begin(), channels_.end() - 1,
                                                 [&](const Channel& other) { return other.cumulative_rate < rate; });
  const bool gluons = channel.flavour == 0;
  const double anisotropy = spin_ == 0 ? 0 : channel.velocity * channel.velocity / 2;
  double cos_theta = 0;
  do {
    cos_theta = 2 * random.uniform() - 1;
  } while (random.uniform() > 1 - anisotropy * (1 - cos_theta * cos_theta));
  const double sin_theta = std::sqrt(1 - cos_theta * cos_theta);
  const double phi = 2 * std::numbers::pi * random.uniform();
  const ThreeVector p =
      (channel.velocity * energy_ / 2) * ThreeVector{sin_theta * std::cos(phi), sin_theta * std::sin(phi), cos_theta};

  const int second_tag = gluons ? first_colour_tag + 1 : 0;
  singlet.start_scale = energy_ / 2;
  singlet.spin = spin_;
  singlet.hard_partons = {{{p, energy_ / 2}, channel.mass, channel.flavour, first_colour_tag, second_tag},
                          {{-1 * p, energy_ / 2}, channel.mass, -channel.flavour, second_tag, first_colour_tag}};
}

}  // namespace darkshower
