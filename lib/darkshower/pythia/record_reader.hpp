#pragma once

#include <Pythia8/Event.h>

#include <vector>

#include "darkshower/formats/lhe/lhe_singlets.hpp"

namespace darkshower::detail {

/// Where a particle of Event::hard_process is in Pythia's record.
struct RecordPlace {
  int index;
  /// The scale at which Pythia starts the shower of a particle that comes straight from the collision. Otherwise 0.
  double scale;
};

/// Into the hard collision.
bool is_incoming(const Pythia8::Particle& particle);
/// Made by a hard collision or a resonance decay, and not a copy or radiation of such a one.
bool is_hard_product(const Pythia8::Particle& particle);
/// The mother through which a particle is traced back to one of those, or 0.
int source_index(const Pythia8::Event& record, int index);

/// Fills event.hard_process with what the dark shower needs of Pythia's parton level: the final dark partons, the
/// resonances, and the final particles that those led to. Throws InputError if dark colour is where it cannot go on.
std::vector<RecordPlace> read_record(const Pythia8::Event& record, const LheConfig& config, Event& event);

/// The highest of those scales among what the singlet's shower starts from, or 0.
double collision_scale(const Event& event, int singlet, const std::vector<RecordPlace>& places);

}  // namespace darkshower::detail
