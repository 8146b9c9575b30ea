#include "darkshower/formats/lhe/event_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/formats/lhe/weight_columns.hpp"
#include "darkshower/formats/weight_range.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* how_to_decay =
    "decay it to dark partons first, with a decay chain or MadSpin in MadGraph, or with Pythia's process level";
constexpr const char* how_to_map = "say which codes are dark with process.dark_quarks and process.dark_gluons";

bool is_hidden_valley_mediator(int code) {
  return is_bifundamental_code(code) || code == codes::vector_singlet;
}

/// Also the neutral Higgs bosons, the Z', and the mediators of the usual dark-matter models.
bool is_mediator(int code) {
  constexpr std::array portals{25, 32, 35, 36, 54, 55, 5'000'001};
  return is_hidden_valley_mediator(code) || std::find(portals.begin(), portals.end(), code) != portals.end();
}

bool is_new_particle(int code) {
  return (code > 25 && code < 100) || code >= 1'000'000;
}

/// The code, without its sign, of the first final particle that is no dark parton and passes the test, or 0.
int first_final(const Event& event, bool (*test)(int code)) {
  for (const HardParticle& particle : event.hard_process) {
    const int code = std::abs(particle.code);
    if (particle.status == HardParticle::outgoing && particle.singlet < 0 && test(code)) return code;
  }
  return 0;
}

}  // namespace

LheEventReader::LheEventReader(const std::string& init_block, LheConfig config, ShowerConfig shower,
                               std::vector<std::string> weight_ids)
    : parser_(init_block), config_(std::move(config)), shower_(std::move(shower)), weight_ids_(std::move(weight_ids)) {}

LheParser::Extras LheEventReader::read(const std::string& block, Event& event) {
  LheParser::Extras extras = parser_.parse(block, event);
  Findings& findings = extras.findings;
  check_weight(event.weights.front());
  std::optional<std::string> obstacle;
  try {
    findings.merge(find_any_singlets(event, extras.scalup, config_, shower_));
  } catch (const CannotShower& error) {
    obstacle = error.what();
    // Without the colours that were inferred.
    parser_.parse(block, event);
    event.singlets.clear();
  }
  // Beside dark partons, a Higgs boson is most likely meant to decay as usual.
  if (const int code = first_final(event, event.singlets.empty() ? is_mediator : is_hidden_valley_mediator)) {
    findings.emplace(Oddity::undecayed, fmt::format("particle {}", code));
    if (obstacle) obstacle = fmt::format("particle {} is undecayed, and no dark parton: {}", code, how_to_decay);
  }
  if (obstacle) findings.emplace(Oddity::not_showered, *obstacle);
  if (!obstacle && event.singlets.empty()) findings.emplace(Oddity::no_dark_partons, "");
  if (has_string_across_resonances(event)) findings.emplace(Oddity::across_resonances, "");
  fit_weights(weight_ids_, extras.weight_names, event.weights, findings);
  return extras;
}

std::string advice_without_dark_partons(const Event& first) {
  if (const int code = first_final(first, is_mediator)) {
    return fmt::format(" (particle {} is undecayed): {}", code, how_to_decay);
  }
  const int code = first_final(first, is_new_particle);
  if (code == 0) return fmt::format(": {}", how_to_map);
  return fmt::format(": if particle {} is one, {}; if it is undecayed, {}", code, how_to_map, how_to_decay);
}

}  // namespace darkshower::detail
