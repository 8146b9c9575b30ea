#include "darkshower/pythia/meson_decays.hpp"

#include <fmt/format.h>

#include <map>

#include "darkshower/base/errors.hpp"

namespace darkshower::detail {
namespace {

/// `masses` go before those of `particles`.
bool has_open_decay(Pythia8::ParticleData& particles, int code, const std::map<int, double>& masses) {
  const auto entry = particles.particleDataEntryPtr(code);
  for (int i = 0; i < entry->sizeChannels(); ++i) {
    const Pythia8::DecayChannel& channel = entry->channel(i);
    double threshold = 0;
    for (int n = 0; n < channel.multiplicity(); ++n) {
      const auto given = masses.find(std::abs(channel.product(n)));
      threshold += given != masses.end() ? given->second : particles.m0Min(channel.product(n));
    }
    if (channel.onMode() != 0 && channel.bRatio() > 0 && threshold < masses.at(code)) return true;
  }
  return false;
}

}  // namespace

void check_decays_stay_open(Pythia8::ParticleData& particles, const LiveCard& card, const std::vector<Hadron>& mesons) {
  std::map<int, double> masses = card.masses;
  for (const Hadron& meson : mesons) masses[meson.code] = meson.mass;
  for (const Hadron& meson : mesons) {
    if (!particles.mayDecay(meson.code) || !has_open_decay(particles, meson.code, card.masses)) continue;
    if (has_open_decay(particles, meson.code, masses)) continue;
    throw InputError(
        fmt::format("hadrons.{0}_mass: with the theory's meson masses, {1} has no open decay at {2} GeV: change "
                    "them, or its decay table, or set {1}:mayDecay = off",
                    meson.is_vector() ? "rho" : "pion", meson.code, meson.mass));
  }
}

}  // namespace darkshower::detail
