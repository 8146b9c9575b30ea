#pragma once

#include <optional>

#include "darkshower/coupling/coupling.hpp"
#include "darkshower/event/event.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/shower/shower_config.hpp"

namespace darkshower::detail {

/// A heavy parent at rest that decays to one particle with dark colour, the radiator, and to others without.
struct TwoBodyDecay {
  double mass;
  double others_mass;
  Parton radiator;
  /// If not, it is a heavy parent too, and has no collinear term.
  bool radiator_is_quark;
};

/// In the parent's rest frame. The other daughters keep their direction, and take the recoil.
struct FirstGluon {
  double pt;
  /// The radiator's share of the energy of the two.
  double xi;
  FourVector radiator;
  FourVector gluon;
};

/// Draws the decay's hardest gluon from the massive eikonal over the whole three-body phase space, of which a dipole
/// with the parent covers only the softer part. Nothing if there is none above the cutoff.
std::optional<FirstGluon> draw_first_gluon(const TwoBodyDecay& decay, const ShowerConfig& config,
                                           const Coupling& coupling, RandomStream& random);

}  // namespace darkshower::detail
