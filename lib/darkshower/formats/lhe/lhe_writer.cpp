#include "darkshower/formats/lhe/lhe_writer.hpp"

#include <fmt/compile.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "darkshower/base/text.hpp"
#include "darkshower/base/version.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/lhe/checked_block.hpp"

namespace darkshower::detail {
namespace {

/// Places in the written event, from 1, or 0 for none.
struct Mothers {
  int first;
  int last;
};

void append_particle(int code, int status, const Mothers& mothers, const FourVector& k, double mass,
                     std::string& text) {
  fmt::format_to(std::back_inserter(text), FMT_COMPILE("{} {} {} {} 0 0 {} {} {} {} {} 0 9\n"), code, status,
                 mothers.first, mothers.last, k.p.x, k.p.y, k.p.z, k.e, mass);
}

void append_mesons(const Event& event, int singlet, int mother, std::string& text) {
  for (const ColourString& string : event.strings) {
    if (string.singlet != singlet) continue;
    for (const Hadron& meson : std::span(event.hadrons).subspan(string.first_hadron, string.hadron_count)) {
      append_particle(meson.code, HardParticle::outgoing, {mother, mother}, meson.momentum, meson.mass, text);
    }
  }
}

void append_singlet(const Event& event, const Singlet& singlet, const Mothers& mothers, std::string& text) {
  const std::vector<Parton>& partons = singlet.hard_partons;
  const bool gluons = std::all_of(partons.begin(), partons.end(), [](const Parton& p) { return p.is_gluon(); });
  const FourVector total = event.momentum_of(singlet);
  append_particle(gluons || singlet.spin == 0 ? codes::scalar_singlet : codes::vector_singlet, HardParticle::resonance,
                  mothers, total, total.mass(), text);
}

void append_generated(const Event& event, std::string& text) {
  const double energy = total_momentum(event.singlets.front().hard_partons).e;
  fmt::format_to(std::back_inserter(text), "<event>\n{} 1 1 {} -1 -1\n", event.hadrons.size() + 3, energy);
  for (const int sign : {1, -1}) {
    append_particle(sign * codes::electron, HardParticle::incoming, {0, 0}, {{0, 0, sign * energy / 2}, energy / 2}, 0,
                    text);
  }
  append_singlet(event, event.singlets.front(), {1, 2}, text);
  append_mesons(event, 0, 3, text);
  text += "</event>\n";
}

/// Rewrites the list of particles in a block that LheParser has checked.
class Rewriter {
 public:
  Rewriter(const Event& event, std::string_view block) : event_(event), block_(block), start_(block.find('>') + 1) {
    words_ = text::words(block.substr(start_, block.find('<', start_) - start_));
    dropped_.resize(event.hard_process.size());
    for (int singlet = 0; singlet < std::ssize(event.singlets); ++singlet) {
      if (resonance_of(event, singlet)) continue;
      for (const HardParticle& parton : event.hard_process) {
        if (parton.singlet == singlet) drop_resonances_before(parton);
      }
    }
    for (std::size_t i = 0; i < event.hard_process.size(); ++i) {
      places_.push_back(places_.back() + (is_passed(i) ? 1 : 0));
      if (event.hard_process[i].status != HardParticle::incoming) continue;
      collision_ = {collision_.first > 0 ? collision_.first : places_.back(), places_.back()};
    }
  }

  void append(std::string& text) const {
    std::string particles;
    for (std::size_t i = 0; i < event_.hard_process.size(); ++i) append_passed(i, particles);
    int resonances = 0;
    std::vector<int> mothers;
    for (int singlet = 0; singlet < std::ssize(event_.singlets); ++singlet) {
      int resonance = resonance_of(event_, singlet).value_or(-1);
      if (resonance >= 0 && dropped_[resonance]) resonance = -1;
      mothers.push_back(resonance >= 0 ? places_[resonance + 1] : places_.back() + ++resonances);
      if (resonance < 0)
        append_singlet(event_, event_.singlets[singlet], mothers_of(first_parton_of(singlet)), particles);
    }
    for (int singlet = 0; singlet < std::ssize(mothers); ++singlet) {
      append_mesons(event_, singlet, mothers[singlet], particles);
    }
    const std::string_view last = entry(event_.hard_process.size() - 1).back();
    const std::string_view rest = text::trim(block_.substr(last.data() + last.size() - block_.data()));
    fmt::format_to(std::back_inserter(text), "{}\n{} {}\n{}{}\n", block_.substr(0, start_),
                   places_.back() + resonances + event_.hadrons.size(),
                   fmt::join(std::span(words_).subspan(1, event_layout.head.size() - 1), " "), particles, rest);
  }

 private:
  /// The mesons do not keep their momenta, so their daughters come from the collision instead.
  void drop_resonances_before(const HardParticle& particle) {
    for (int mother = std::max(particle.first_mother, 0); mother <= particle.last_mother; ++mother) {
      if (dropped_[mother] || event_.hard_process[mother].status != HardParticle::resonance) continue;
      dropped_[mother] = true;
      drop_resonances_before(event_.hard_process[mother]);
    }
  }

  [[nodiscard]] bool is_passed(std::size_t index) const {
    return event_.hard_process[index].singlet < 0 && !dropped_[index];
  }

  [[nodiscard]] std::span<const std::string_view> entry(std::size_t index) const {
    return std::span(words_).subspan(event_layout.head.size() + index * event_layout.entry.size(),
                                     event_layout.entry.size());
  }

  [[nodiscard]] std::size_t first_parton_of(int singlet) const {
    const auto& particles = event_.hard_process;
    return std::find_if(particles.begin(), particles.end(), [&](auto& p) { return p.singlet == singlet; }) -
           particles.begin();
  }

  [[nodiscard]] Mothers mothers_of(std::size_t index) const {
    for (const int mother : {event_.hard_process[index].first_mother, event_.hard_process[index].last_mother}) {
      if (mother >= 0 && dropped_[mother]) return collision_;
    }
    const auto place_of = [&](std::string_view word) { return places_[text::to_integer(word).value_or(0)]; };
    return {place_of(entry(index)[2]), place_of(entry(index)[3])};
  }

  void append_passed(std::size_t index, std::string& text) const {
    if (!is_passed(index)) return;
    const Mothers mothers = mothers_of(index);
    fmt::format_to(std::back_inserter(text), "{} {} {} {} {} {}\n", fmt::join(entry(index).first(2), " "),
                   mothers.first, mothers.last, fmt::join(entry(index).subspan(4, 2), " "), momentum_text(index),
                   fmt::join(entry(index).subspan(10), " "));
  }

  [[nodiscard]] std::string momentum_text(std::size_t index) const {
    if (event_.recoiled.empty() || norm2(event_.recoiled[index].p - event_.hard_process[index].momentum.p) == 0) {
      return fmt::format("{}", fmt::join(entry(index).subspan(6, 4), " "));
    }
    const FourVector& k = event_.recoiled[index];
    return fmt::format("{} {} {} {}", k.p.x, k.p.y, k.p.z, k.e);
  }

  const Event& event_;
  std::string_view block_;
  std::size_t start_;
  std::vector<std::string_view> words_;
  /// From a place in the block to that in the written event.
  std::vector<int> places_{0};
  std::vector<bool> dropped_;
  Mothers collision_{0, 0};
};

}  // namespace

std::string generated_lhe_opening(double energy, const std::optional<CrossSection>& cross_section) {
  const CrossSection stated = cross_section.value_or(CrossSection{1, 0});
  return fmt::format(
      "<LesHouchesEvents version=\"1.0\">\n<!--\nDark mesons from darkshower {}.{}\n-->\n"
      "<init>\n{} {} {} {} 0 0 0 0 3 1\n{} {} 1 1\n</init>\n",
      version(), cross_section ? "" : " The run has no cross section: 1 pb stands in for it.", codes::electron,
      -codes::electron, energy / 2, energy / 2, stated.value, stated.error);
}

void append_lhe_event(const Event& event, const std::string& block, std::string& text) {
  if (event.hard_process.empty()) return append_generated(event, text);
  Rewriter(event, block).append(text);
}

std::optional<int> resonance_of(const Event& event, int singlet) {
  std::optional<int> found;
  for (const HardParticle& parton : event.hard_process) {
    if (parton.singlet != singlet) continue;
    int resonance = -1;
    for (int mother = std::max(parton.first_mother, 0); mother <= parton.last_mother; ++mother) {
      if (event.hard_process[mother].status == HardParticle::resonance) resonance = mother;
    }
    if (found.value_or(resonance) != resonance || (resonance >= 0 && parton.first_mother != parton.last_mother)) {
      return std::nullopt;
    }
    found = resonance;
  }
  return found;
}

bool has_string_across_resonances(const Event& event) {
  for (int singlet = 0; singlet < std::ssize(event.singlets); ++singlet) {
    if (event.singlets[singlet].parents.empty() && !resonance_of(event, singlet)) return true;
  }
  return false;
}

}  // namespace darkshower::detail
