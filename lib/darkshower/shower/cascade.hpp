#pragma once

#include <functional>
#include <optional>

#include "darkshower/coupling/coupling.hpp"
#include "darkshower/event/event.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/shower/shower_config.hpp"

/// The shower of a singlet whose colour line runs through heavy parents, as docs/shower.md describes it. It has a stage
/// for the process that made them, and one for each decay.
namespace darkshower::detail {

struct CascadeScales {
  /// Half the mass of what the first stage showers.
  double production;
  /// The least hard scale that a shower needs for all stages.
  double hard;
};

/// Nothing if a stage is too light for its partons.
std::optional<CascadeScales> cascade_scales(const Event& event, const Singlet& singlet);

/// What a cascade borrows from the shower that it is part of.
struct CascadeTools {
  const ShowerConfig& config;
  const Coupling& coupling;
  RandomStream& random;
  /// The last colour tag in use.
  int& last_tag;
  /// Appends a stage's final partons to the event, and its branchings. Its heavy parents have flavours past the
  /// theory's.
  std::function<void(Singlet& stage)> shower;
};

/// Appends the singlet's final partons to the event, and sets Event::recoiled.
void shower_cascade(Event& event, Singlet& singlet, const CascadeTools& tools);

}  // namespace darkshower::detail
