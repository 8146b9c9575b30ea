#include "darkshower/pythia/sharing_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "darkshower/base/text.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/decay_lines.hpp"

namespace darkshower::detail {
namespace {

bool is_set_by_theory(int code) {
  return is_meson_code(code) || std::abs(code) == codes::unseen;
}

}  // namespace

std::string setting_against_sharing(Pythia8::Settings& settings) {
  for (const char* key : {"ClosePacking:doClosePacking", "ColourReconnection:forceHadronLevelCR", "Diffraction:doHard",
                          "PartonVertex:setVertex", "RHadrons:allow", "Ropewalk:RopeHadronization"}) {
    if (settings.flag(key)) return key;
  }
  if (settings.mode("PartonShowers:model") != 1) return "PartonShowers:model";
  // Another's hook may read any particle's data, or carry anything from the partons to the hadrons.
  const auto names_plugin = [](const std::string& entry) { return entry.find("::") != std::string::npos; };
  return std::ranges::any_of(settings.wvec("Init:plugins"), names_plugin) ? "Init:plugins" : "";
}

bool lists_mesons(std::string_view event) {
  if (event.find("4900") == std::string_view::npos) return false;
  return std::ranges::any_of(text::split(event, '\n'), [](std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t+-"), line.size()));
    int code = 0;
    std::from_chars(line.data(), line.data() + line.size(), code);
    return is_set_by_theory(code);
  });
}

bool decays_to_mesons(Pythia8::ParticleData& particles) {
  for (const auto& [code, entry] : particles) {
    for (int i = 0; i < entry->sizeChannels() && entry->isResonance() && !is_meson_code(code); ++i) {
      const Pythia8::DecayChannel& channel = entry->channel(i);
      for (int n = 0; n < channel.multiplicity(); ++n) {
        if (is_set_by_theory(channel.product(n))) return true;
      }
    }
  }
  return false;
}

std::string changes_to_collision(Pythia8::ParticleData& particles, const DarkStage& stage, bool has_mesons) {
  std::string changes;
  const auto portal = particles.particleDataEntryPtr(codes::vector_singlet);
  for (int i = 0; i < portal->sizeChannels(); ++i) changes += fmt::format("{} ", portal->channel(i).onMode());
  if (!has_mesons) return changes;
  for (const Hadron& meson : stage.mesons()) changes += fmt::format("{}:m0 = {}\n", meson.code, meson.mass);
  for (const std::string& line : decay_lines(stage.decays())) changes += line + '\n';
  return changes;
}

}  // namespace darkshower::detail
