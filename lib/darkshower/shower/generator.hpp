#pragma once

#include <cstdint>
#include <memory>

#include "darkshower/shower/shower.hpp"
#include "darkshower/shower/singlet_sampler.hpp"

namespace darkshower {

/// Makes showered decays of a singlet. An event depends only on the settings, the seed and its number.
/// Give each thread a copy.
class Generator {
 public:
  /// The shower's hard scale is set to half the energy.
  Generator(const ProcessConfig& process, ShowerConfig shower, std::shared_ptr<const Coupling> coupling,
            std::uint64_t seed)
      : shower_(starting_at(std::move(shower), process.energy / 2), std::move(coupling)),
        sampler_(process, shower_.config()),
        seed_(seed) {}

  /// Overwrites `event`, whose memory is reused.
  ShowerStatistics generate(std::uint64_t number, Event& event) {
    RandomStream random(seed_, number);
    event.number = number;
    event.singlets.resize(1);
    sampler_.sample(event.singlets.front(), random);
    return shower_.evolve(event, random);
  }

 private:
  static ShowerConfig starting_at(ShowerConfig config, double hard_scale) {
    config.hard_scale = hard_scale;
    return config;
  }

  Shower shower_;
  SingletSampler sampler_;
  std::uint64_t seed_;
};

}  // namespace darkshower
