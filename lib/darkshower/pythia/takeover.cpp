#include "darkshower/pythia/takeover.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/decay_lines.hpp"
#include "darkshower/pythia/meson_decays.hpp"

namespace darkshower::detail {

LiveCard Takeover::users_card(Pythia8::ParticleData& particles) const {
  std::map<int, double> masses;
  for (const auto& [code, mass] : masses_) {
    if (particles.m0(code) == mass.ours) masses[code] = mass.users;
  }
  LiveCard card = read_live_card(settings_, particles, masses);
  card.showers = card.showers || showers_;
  card.fragments = card.fragments || fragments_;
  return card;
}

void Takeover::check_decays(Pythia8::ParticleData& particles, const LiveCard& card, const DarkStage& stage,
                            std::vector<std::string>& warnings) const {
  if (stage.decays().empty()) return check_card_decays(particles, card, stage, warnings);
  if (!wrote_decays_) check_own_decays(settings_, particles, stage, warnings);
}

void Takeover::apply_to_partons(const LiveCard& card, const DarkStage& stage, std::vector<std::string>& warnings) {
  showers_ = card.showers;
  fragments_ = card.fragments;
  settings_.flag("HiddenValley:FSR", false);
  settings_.flag("HiddenValley:fragment", false);
  limit_flavours(stage, warnings);
}

void Takeover::apply(const LiveCard& card, const DarkStage& stage, std::vector<std::string>& warnings) {
  set_meson_masses(card, stage, warnings);
  for (const std::string& line : decay_lines(stage.decays())) {
    if (!particles_.readString(line)) throw InputError("decays: Pythia refuses the line " + line);
    wrote_decays_ = true;
  }
  apply_to_partons(card, stage, warnings);
  if (stage.shower().theory.nf > most_card_flavours && further_quark_code_ == 0) add_further_quark();
}

bool Takeover::has_masses_of(const DarkStage& stage) const {
  const auto agrees = [&](const Hadron& meson) { return particles_.m0(meson.code) == meson.mass; };
  return std::all_of(stage.mesons().begin(), stage.mesons().end(), agrees);
}

void Takeover::set_meson_masses(const LiveCard& card, const DarkStage& stage, std::vector<std::string>& warnings) {
  for (const Hadron& meson : stage.mesons()) {
    const double users = card.masses.at(meson.code);
    masses_[meson.code] = {users, meson.mass};
    particles_.m0(meson.code, meson.mass);
    if (users == meson.mass || !stage.decays().empty()) continue;
    warnings.push_back(fmt::format("{}:m0 is set to the theory's {} GeV, from {} GeV: check that its decays stay open",
                                   meson.code, meson.mass, users));
  }
}

/// Pythia's own strings do this as they start, and the cross section depends on it.
void Takeover::limit_flavours(const DarkStage& stage, std::vector<std::string>& warnings) {
  const int first = codes::dark_quark_offset + 1;
  const int last = codes::dark_quark_offset + most_card_flavours;
  if (!settings_.flag("HiddenValley:separateFlav")) {
    for (int code = first + 1; code <= last; ++code) particles_.m0(code, particles_.m0(first));
  }
  const auto portal = particles_.particleDataEntryPtr(codes::vector_singlet);
  for (int i = 0; i < portal->sizeChannels(); ++i) {
    Pythia8::DecayChannel& channel = portal->channel(i);
    const int code = std::abs(channel.product(1));
    if (channel.onMode() == 0 || code < first || code > last) continue;
    const auto mapped = stage.partons().flavour_of_code.find(code);
    if (code >= first + settings_.mode("HiddenValley:nFlav")) {
      channel.onMode(0);
    } else if (mapped != stage.partons().flavour_of_code.end() && mapped->second > stage.shower().theory.nf) {
      channel.onMode(0);
      warnings.emplace_back(
          "the decays of 4900023 to flavours that the theory lacks are switched off, which lowers its cross section");
    }
  }
}

void Takeover::add_further_quark() {
  further_quark_code_ = codes::dark_quark_offset + most_card_flavours + 1;
  // No meson's code ends in 0.
  while (particles_.isParticle(further_quark_code_)) further_quark_code_ = further_quark_code_ / 10 * 10 + 10;
  particles_.addParticle(further_quark_code_, "qv9+", "qv9+bar", 2, 0, 0, particles_.m0(codes::dark_quark_offset + 1));
}

}  // namespace darkshower::detail
