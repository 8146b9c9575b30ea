#pragma once

#include <functional>
#include <optional>

#include "darkshower/event/event.hpp"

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

/// Appends a stage's final partons to the event, and its branchings. Its heavy parents have flavours past the theory's.
using StageShower = std::function<void(Singlet& stage)>;

/// Appends the singlet's final partons to the event, and sets Event::recoiled. `last_tag` is the last colour tag in
/// use.
void shower_cascade(Event& event, Singlet& singlet, int nf, int& last_tag, const StageShower& shower);

}  // namespace darkshower::detail
