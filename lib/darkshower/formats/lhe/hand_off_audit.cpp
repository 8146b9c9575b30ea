#include "darkshower/formats/lhe/hand_off_audit.hpp"

#include <fmt/format.h>

#include <cmath>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/header_cards.hpp"
#include "darkshower/formats/lhe/sample_audit.hpp"

namespace darkshower::detail {
namespace {

/// In mm, and far under what a detector resolves.
constexpr double least_lifetime = 1e-6;
/// In GeV mm.
constexpr double hbar_c = 1.97327e-13;
constexpr const char* not_matched =
    "and jet matching needs the file as it is: give it to Pythia with the plugin (docs/plugin.md)";

/// Electrons, neutrinos and photons never decay, and Pythia has the lifetimes of ordinary hadrons.
bool needs_no_lifetime(int code) {
  return code == 11 || code == 12 || code == 14 || code == 16 || code == 22 || (code > 100 && code < 10'000);
}

/// The tau0 that Pythia has without a user's card, in mm. It takes that of a new particle from the header's width.
double pythia_lifetime(int code, const std::map<int, double>& widths) {
  if (code == 13) return 6.58654e5;
  if (code == 15) return 8.711e-2;
  const auto width = widths.find(code);
  return code > 24 && width != widths.end() && width->second > 0 ? hbar_c / width->second : 0;
}

}  // namespace

void HandOffAudit::add_opening(const std::string& opening) {
  if (opening.empty()) obstacle_ = "its header is too long to pass on: shorten it";
  if (run_card_value(opening, "ickkw") > 0) obstacle_ = fmt::format("its header has ickkw over 0, {}", not_matched);
  widths_ = header_spectrum(opening).widths;
}

void HandOffAudit::add(const Event& event, const std::string& block) {
  for (const HardParticle& particle : event.hard_process) {
    if (particle.singlet >= 0 || particle.lifetime <= 0 || needs_no_lifetime(std::abs(particle.code))) continue;
    Lifetimes& lifetimes = lifetimes_[std::abs(particle.code)];
    lifetimes = {lifetimes.sum + particle.lifetime, lifetimes.count + 1};
  }
  // This too names particles by their places, which change.
  const std::string_view mark = block.find("<scale ") != std::string::npos ? "<scale " : matching_mark(block);
  if (!obstacle_.empty() || mark.empty()) return;
  obstacle_ = fmt::format("event {}: it holds {}, {}", event.number, text::quoted(mark), not_matched);
}

std::vector<int> HandOffAudit::long_lived() const {
  std::vector<int> codes;
  for (const auto& [code, lifetimes] : lifetimes_) {
    const double mean = lifetimes.sum / lifetimes.count;
    const double own = pythia_lifetime(code, widths_);
    // Each lifetime of the file is drawn from an exponential, so the mean of a few can be far from tau0.
    const double tolerance = 0.02 + 4 / std::sqrt(lifetimes.count) + 3 / lifetimes.count;
    const bool agrees = own > 0 && std::abs(std::log(mean / own)) < tolerance;
    if (mean > least_lifetime && !agrees) codes.push_back(code);
  }
  return codes;
}

}  // namespace darkshower::detail
