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
};

/// Draws the two-body decay of a singlet at rest: a scalar to gg, isotropically, or a vector made by e+e- along z to
/// q qbar, with the rate v (3 - v^2)/2 and the axis 1 + cos^2 + (1 - v^2) sin^2 for quarks of velocity v.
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
  std::vector<Channel> channels_;
};

}  // namespace darkshower
