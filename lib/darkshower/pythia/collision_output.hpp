#pragma once

#include <Pythia8/Event.h>
#include <Pythia8/Info.h>

#include <vector>

#include "darkshower/event/event.hpp"

/// From Pythia's record and information to our event.
namespace darkshower::detail {

/// What Pythia says of a collision, beside its particles.
struct CollisionFacts {
  CollisionCounts counts = {};
  /// The rest is only for one that is kept.
  std::vector<double> weights = {0};
  ProcessInfo process = {};
  IncomingPartons incoming = {};
};

/// The part of a record that was pruned before the hadrons were made.
struct PartonHistory {
  /// The whole parton level.
  std::vector<RecordEntry> entries = {};
  /// As Pruning::places.
  std::vector<int> places = {};
};

CollisionFacts facts_of(const Pythia8::Info& info, CollisionCounts counts);

/// Pythia's first entry is the event as a whole, and is left out.
std::vector<RecordEntry> entries_of(const Pythia8::Event& record);
/// The same for a record that began pruned, with its history put back.
std::vector<RecordEntry> entries_of(const Pythia8::Event& record, PartonHistory history);

/// Sets Event::visible and Event::invisible_fraction.
void take_visible_particles(const Pythia8::Event& record, Event& event);

}  // namespace darkshower::detail
