#include "darkshower/formats/lhe/hand_off_audit.hpp"

#include <fmt/format.h>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"

namespace darkshower::detail {
namespace {

/// In mm, and far under what a detector resolves.
constexpr double least_lifetime = 1e-6;
constexpr const char* not_matched = "and jet matching is not supported: use a sample without it";

}  // namespace

void HandOffAudit::add_opening(const std::string& opening) {
  if (opening.empty()) obstacle_ = "its header is too long to pass on: shorten it";
  // MadGraph's run card has lines like "1 = ickkw ! 0 no matching, 1 MLM".
  for (const std::string_view line : text::split(opening, '\n')) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos || !text::trim(line.substr(equals + 1)).starts_with("ickkw")) continue;
    if (text::to_number(text::trim(line.substr(0, equals))).value_or(0) > 0) {
      obstacle_ = fmt::format("its header has ickkw over 0, {}", not_matched);
    }
  }
}

void HandOffAudit::add(const Event& event, const std::string& block) {
  for (const HardParticle& particle : event.hard_process) {
    if (long_lived_ == 0 && particle.singlet < 0 && particle.lifetime > least_lifetime) long_lived_ = particle.code;
  }
  if (!obstacle_.empty()) return;
  for (int singlet = 0; singlet < std::ssize(event.singlets); ++singlet) {
    if (resonance_of(event, singlet)) continue;
    obstacle_ = fmt::format(
        "event {}: a string joins the decay products of different resonances (as of a pair of "
        "bifundamentals), so its mesons have no one mother: use --hepmc, or take those resonances "
        "out of the file",
        event.number);
  }
  // These name particles by their places, which change.
  for (const char* mark : {"<clustering", "pt_clust_", "pt_start_", "<scale "}) {
    if (block.find(mark) == std::string::npos) continue;
    obstacle_ = fmt::format("event {}: it holds {}, {}", event.number, text::quoted(mark), not_matched);
  }
}

}  // namespace darkshower::detail
