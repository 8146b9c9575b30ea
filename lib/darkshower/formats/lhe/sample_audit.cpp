#include "darkshower/formats/lhe/sample_audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/header_cards.hpp"

namespace darkshower::detail {
namespace {

/// Headers round their masses.
constexpr double mass_tolerance = 1e-4;

bool is_jet(const HardParticle& particle, const Event& event) {
  const bool from_decay =
      particle.first_mother >= 0 && event.hard_process[particle.first_mother].status == HardParticle::resonance;
  return particle.status == HardParticle::outgoing && particle.singlet < 0 && !from_decay &&
         (std::abs(particle.code) <= 5 || particle.code == 21);
}

/// FxFx and UNLOPS count the partons of an event in its tag. Other samples have -1 there, or nothing.
bool counts_partons(std::string_view block) {
  const std::string_view tag = block.substr(0, block.find('>'));
  return std::ranges::any_of(std::array{"npLO", "npNLO"}, [&](const char* name) {
    const std::size_t value = tag.find_first_of("-0123456789", tag.find(name));
    return value != std::string_view::npos && tag[value] != '-';
  });
}

}  // namespace

std::string_view matching_mark(std::string_view block) {
  for (const std::string_view mark : {"<clustering", "pt_clust_", "pt_start_"}) {
    if (block.find(mark) != std::string_view::npos) return mark;
  }
  return {};
}

void SampleAudit::add(const Event& event, std::string_view block) {
  if (mark_.empty()) mark_ = counts_partons(block) ? "npLO or npNLO" : matching_mark(block);
  if (event.singlets.empty() || !event.process) return;
  int jets = 0;
  for (const HardParticle& particle : event.hard_process) {
    if (particle.singlet >= 0) dark_codes_.insert(std::abs(particle.code));
    jets += is_jet(particle, event) ? 1 : 0;
  }
  int& fewest = jets_by_process_.emplace(event.process->id, jets).first->second;
  fewest = std::min(fewest, jets);
}

std::string SampleAudit::sign_of_matching(std::string_view opening) const {
  if (const double scheme = run_card_value(opening, "ickkw"); scheme > 0) {
    const char* name = scheme == 1 ? " (MLM)" : scheme == 3 ? " (FxFx)" : scheme == 4 ? " (UNLOPS)" : "";
    return fmt::format("its header has ickkw = {}{}", scheme, name);
  }
  for (const char* cut : {"ktdurham", "ptlund"}) {
    const double scale = run_card_value(opening, cut);
    if (scale > 0) return fmt::format("its header has {} = {} (CKKW-L)", cut, scale);
  }
  if (opening.find("<mergeinfo") != std::string_view::npos) return "its <init> has <mergeinfo>";
  return mark_.empty() ? "" : "its events hold " + text::quoted(mark_);
}

std::string SampleAudit::sign_of_mixed_jets() const {
  const auto [fewest, most] = std::minmax_element(jets_by_process_.begin(), jets_by_process_.end(),
                                                  [](const auto& a, const auto& b) { return a.second < b.second; });
  if (jets_by_process_.empty() || fewest->second == most->second) return "";
  return fmt::format("its processes have from {} to {} ordinary partons", fewest->second, most->second);
}

std::vector<std::string> SampleAudit::warnings(std::string_view opening, const LheConfig& config,
                                               const Theory& theory) const {
  std::vector<std::string> found;
  const std::string sign = sign_of_matching(opening);
  if (const std::string hint = sign.empty() ? sign_of_mixed_jets() : sign; !hint.empty()) {
    found.push_back(fmt::format(
        "{}, so it {} for jet matching, which is not done here. The cross section is {}that before matching, "
        "and events with different numbers of jets count twice: use a sample with one number of jets, or the Pythia "
        "plugin",
        hint, sign.empty() ? "may be meant" : "is meant", sign.empty() ? "then " : ""));
  }
  for (const auto& [code, mass] : header_spectrum(opening).masses) {
    const int flavour = dark_codes_.contains(code) ? config.flavour_of_code.at(code) : 0;
    if (flavour == 0 || std::abs(mass - theory.mass(flavour)) <= mass_tolerance * mass) continue;
    found.push_back(fmt::format(
        "its header's BLOCK MASS gives {0} a mass of {1:.6g} GeV, and the theory gives flavour {2} one of "
        "{3:.6g} GeV, which is used: to follow the header, as Pythia does, set theory.quark_mass to {1:.6g}, "
        "and hadrons.constituent_mass too if you give it",
        code, mass, flavour, theory.mass(flavour)));
  }
  return found;
}

}  // namespace darkshower::detail
