#pragma once

#include <map>

#include "darkshower/base/errors.hpp"
#include "darkshower/event/event.hpp"
#include "darkshower/formats/odd_event_log.hpp"
#include "darkshower/shower/shower.hpp"

namespace darkshower {

struct LheConfig {
  /// The dark flavour of each positive code in the file; 0 is the gluon.
  std::map<int, int> flavour_of_code = {};
  bool start_at_scalup = false;
};

/// Finds the dark colour singlets in Event::hard_process and fills Event::singlets.
///
/// Colour comes from the tags, or else from the mothers where only one flow is possible. The partons are put on the
/// theory's mass shells by scaling their momenta in the singlet's rest frame, which keeps its four-momentum. A
/// singlet with heavy parents keeps the momenta of the file until it is showered.
/// Returns whether that changed a mass. Throws InputError for an event that cannot be showered.
bool find_singlets(Event& event, double scalup, const LheConfig& config, const ShowerConfig& shower);

namespace detail {

/// A fault in the dark partons of one event, which says nothing of the others.
class CannotShower : public InputError {
 public:
  using InputError::InputError;
};

/// As find_singlets, but a singlet that is too light for the theory's quarks keeps the file's momenta. Such singlets
/// come last, have a start scale of 0, and must not be given to a Shower.
Findings find_any_singlets(Event& event, double scalup, const LheConfig& config, const ShowerConfig& shower);

/// The least that a shower of those singlets must have.
double hard_scale_for(const Event& event);

/// Showers what was found. The hard partons of the singlets that are too light are final.
ShowerStatistics evolve_any_singlets(Shower& shower, Event& event, RandomStream& random);

}  // namespace detail

}  // namespace darkshower
