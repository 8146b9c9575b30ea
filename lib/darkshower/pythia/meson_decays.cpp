#include "darkshower/pythia/meson_decays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "darkshower/base/errors.hpp"

namespace darkshower::detail {
namespace {

struct CardChannel {
  std::vector<int> products;
  bool is_to_partons;
  bool is_open;
};

/// Those that are switched on. `masses` go before those of `particles`.
std::vector<CardChannel> channels_of(Pythia8::ParticleData& particles, int code, const std::map<int, double>& masses) {
  const auto entry = particles.particleDataEntryPtr(code);
  std::vector<CardChannel> channels;
  for (int i = 0; i < entry->sizeChannels() && entry->mayDecay(); ++i) {
    const Pythia8::DecayChannel& channel = entry->channel(i);
    if (channel.onMode() == 0 || channel.bRatio() <= 0) continue;
    std::vector<int> products;
    double threshold = 0;
    for (int n = 0; n < channel.multiplicity(); ++n) {
      products.push_back(channel.product(n));
      const auto given = masses.find(std::abs(products.back()));
      threshold += given != masses.end() ? given->second : particles.m0Min(products.back());
    }
    const bool is_open = products.size() == 1 || threshold < masses.at(code);
    channels.push_back({products, channel.meMode() > 90 && channel.meMode() <= 100, is_open});
  }
  return channels;
}

bool has_table(Pythia8::ParticleData& particles, const Hadron& meson) {
  return !particles.mayDecay(meson.code) || particles.tau0(meson.code) > 0 ||
         !channels_of(particles, meson.code, {{meson.code, meson.mass}}).empty();
}

}  // namespace

void check_card_decays(Pythia8::ParticleData& particles, const LiveCard& card, const DarkStage& stage,
                       std::vector<std::string>& warnings) {
  std::map<int, double> masses = card.masses;
  for (const Hadron& meson : stage.mesons()) masses[meson.code] = meson.mass;
  for (const Hadron& meson : stage.mesons()) {
    const std::vector<CardChannel> channels = channels_of(particles, meson.code, masses);
    std::vector<std::string> closed;
    for (const CardChannel& channel : channels) {
      if (!channel.is_open) closed.push_back(fmt::format("{} -> {}", meson.code, fmt::join(channel.products, " ")));
    }
    if (closed.empty()) continue;
    const bool has_none = closed.size() == channels.size();
    const bool had_one = std::ranges::any_of(channels_of(particles, meson.code, card.masses), &CardChannel::is_open);
    if (has_none && (had_one || std::ranges::any_of(channels, &CardChannel::is_to_partons))) {
      throw InputError(fmt::format(
          "hadrons.{0}_mass: with the theory's meson masses, {1} has no open decay at {2} GeV (closed: {3}): change "
          "them, or its decay table, or set {1}:mayDecay = off",
          meson.is_vector() ? "rho" : "pion", meson.code, meson.mass, fmt::join(closed, ", ")));
    }
    warnings.push_back(
        fmt::format("the card's decay {} is closed at {} GeV, so {}", fmt::join(closed, " and "), meson.mass,
                    has_none ? "the meson stays undecayed, and invisible" : "its other decays take that share"));
  }
}

void check_own_decays(Pythia8::Settings& settings, Pythia8::ParticleData& particles, const DarkStage& stage,
                      std::vector<std::string>& warnings) {
  std::vector<int> replaced;
  double lifetime = 0;
  for (const DecayTable& table : stage.decays()) {
    if (has_table(particles, table.meson)) replaced.push_back(table.meson.code);
    lifetime = std::max(lifetime, table.lifetime);
  }
  if (!replaced.empty()) {
    warnings.push_back(
        fmt::format("the decays section replaces the card's decays and lifetimes of {}", fmt::join(replaced, ", ")));
  }
  if (!settings.flag("HadronLevel:Decay")) {
    warnings.emplace_back("decays: the card has HadronLevel:Decay off, so Pythia decays no meson");
  }
  if (settings.flag("ParticleDecays:limitTau0") && lifetime > settings.parm("ParticleDecays:tau0Max")) {
    warnings.push_back(
        fmt::format("decays.lifetime is over the card's ParticleDecays:tau0Max of {} mm, so Pythia leaves "
                    "those mesons undecayed, and invisible",
                    settings.parm("ParticleDecays:tau0Max")));
  }
  for (const char* key : {"ParticleDecays:limitTau", "ParticleDecays:limitRadius", "ParticleDecays:limitCylinder"}) {
    if (lifetime == 0 || !settings.flag(key)) continue;
    warnings.push_back(
        fmt::format("decays.lifetime: the card has {} on, so Pythia leaves the mesons that pass that limit undecayed, "
                    "and invisible",
                    key));
  }
}

}  // namespace darkshower::detail
