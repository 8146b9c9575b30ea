#pragma once

#include <optional>
#include <vector>

#include "darkshower/event/event.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/shower/shower_config.hpp"

namespace darkshower {

enum class Decay { qq, gg };

struct ProcessConfig {
  Decay decay = Decay::qq;
  /// The mass of the singlet, in GeV.
  double energy = 0;
  /// Of the quark pair, from 1. If unset, it is drawn by the decay rates.
  std::optional<int> flavour = {};
  /// Of a singlet that decays to quarks: 1 or 0. One that decays to gluons is always a scalar.
  int spin = 1;
};

/// Draws the two-body decay of a singlet at rest: a scalar to gg or q qbar, isotropically, or a vector made by e+e-
/// along z to q qbar, with the axis 1 + cos^2 + (1 - v^2) sin^2 for quarks of velocity v. All flavours have the same
/// coupling, so their rates are v^3 for the scalar and v (3 - v^2)/2 for the vector.
class SingletSampler {
 public:
  /// Throws ImpossiblePhysics if the energy makes no pair.
  SingletSampler(const ProcessConfig& process, const ShowerConfig& shower);

  void sample(Singlet& singlet, RandomStream& random) const;

 private:
  struct Channel {
    int flavour;
    double mass;
    double velocity;
    double cumulative_rate;
  };

  double energy_;
  int spin_;
  std::vector<Channel> channels_;
};

}  // namespace darkshower
