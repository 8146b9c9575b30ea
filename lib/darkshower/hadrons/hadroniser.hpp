#pragma once

#include <memory>

#include "darkshower/event/event.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/hadrons/hadron_config.hpp"

namespace darkshower {

/// Turns dark partons into dark mesons with the Lund string, as docs/hadrons.md describes. It reuses its memory from
/// event to event: give each thread a copy.
class Hadroniser {
 public:
  /// Throws InputError for a bad config.
  explicit Hadroniser(const HadronConfig& config);
  Hadroniser(const Hadroniser& other);
  Hadroniser(Hadroniser&& other) noexcept;
  Hadroniser& operator=(const Hadroniser& other);
  Hadroniser& operator=(Hadroniser&& other) noexcept;
  ~Hadroniser();

  /// Fills event.hadrons and event.strings from event.partons, which stay as they are. Each singlet keeps its
  /// four-momentum and its flavour numbers; if the event lists none, its partons are one singlet.
  /// Throws ImpossiblePhysics for a singlet that is too light for two mesons, unless the config lets it collapse, and
  /// InputError for an open colour line.
  void hadronise(Event& event, RandomStream& random);

 private:
  struct Stages;

  std::unique_ptr<Stages> stages_;
};

/// The random numbers that a run gives to the hadrons of an event. They are not those of its shower.
inline RandomStream hadron_stream(std::uint64_t seed, std::uint64_t event_number) {
  return {~seed, event_number};
}

}  // namespace darkshower
