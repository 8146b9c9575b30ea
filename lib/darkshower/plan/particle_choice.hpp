#pragma once

#include <algorithm>
#include <set>
#include <string>

#include "darkshower/base/json.hpp"
#include "darkshower/event/visibility.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/hadrons/hadron_config.hpp"

namespace darkshower::detail {

/// Which final particles enter the analysis, and which of them count as quarks.
class ParticleChoice {
 public:
  ParticleChoice(const Json& choice, const HepmcHeader& header) : header_(header) {
    if (choice.is_array()) codes_ = choice.get<std::set<std::int64_t>>();
    if (choice.is_string()) name_ = choice;
  }

  [[nodiscard]] bool is_dark_parton(int code) const {
    return magnitude(code) == codes::dark_gluon || dark_flavour(code) != 0;
  }

  /// In our own files of partons, flavours past 10 have the same codes.
  [[nodiscard]] bool is_dark_meson(int code) const {
    return is_meson_code(code) && (header_.hadrons || !header_.from_darkshower);
  }

  [[nodiscard]] bool takes(int code) const {
    const std::int64_t id = magnitude(code);
    if (name_ == "dark") return is_dark_parton(code) || is_dark_meson(code) || code == dark_glueballs_code;
    if (name_ == "visible") return is_visible_code(code) && !is_dark_parton(code);
    return name_ == "all" || codes_.contains(id);
  }

  [[nodiscard]] bool takes_mesons_of(const ForeignEvent& event) const {
    return std::any_of(event.particles.begin(), event.particles.end(), [&](const FinalParticle& particle) {
      return takes(particle.code) && is_dark_meson(particle.code);
    });
  }

  /// Only our own files say which partons the hadrons came from. In others, the chosen particles count as partons too.
  void fill(const ForeignEvent& foreign, Event& event) const {
    event.partons.clear();
    event.hadrons.clear();
    event.file_codes.clear();
    for (const FinalParticle& parton : foreign.string_partons) event.partons.push_back(as_parton(parton));
    if (header_.collisions) event.visible.emplace();
    for (const FinalParticle& meson : foreign.dark_mesons)
      event.hadrons.push_back({meson.momentum, meson.mass, meson.code});
    for (const FinalParticle& particle : foreign.particles) {
      if (!takes(particle.code) || particle.momentum.e == 0) continue;
      event.file_codes.push_back(particle.code);
      if (header_.collisions) {
        event.visible->push_back({particle.momentum, particle.mass, particle.code});
        continue;
      }
      if (!header_.hadrons) event.partons.push_back(as_parton(particle));
      if (event.hadronised)
        event.hadrons.push_back({particle.momentum, particle.mass, is_dark_meson(particle.code) ? particle.code : 0});
    }
  }

 private:
  /// The flavour is 0 for all that is not a dark or an ordinary quark.
  [[nodiscard]] Parton as_parton(const FinalParticle& particle) const {
    const int flavour = magnitude(particle.code) <= 6 ? std::abs(particle.code) : dark_flavour(particle.code);
    return {particle.momentum, particle.mass, particle.code < 0 ? -flavour : flavour};
  }

  static std::int64_t magnitude(std::int64_t code) { return std::abs(code); }

  [[nodiscard]] int dark_flavour(int code) const {
    const std::int64_t flavour = magnitude(code) - header_.quark_code_offset;
    return flavour >= 1 && flavour <= header_.flavours ? static_cast<int>(flavour) : 0;
  }

  HepmcHeader header_;
  std::string name_;
  std::set<std::int64_t> codes_;
};

}  // namespace darkshower::detail
