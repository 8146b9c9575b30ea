#pragma once

#include <memory>

#include "darkshower/coupling/coupling.hpp"
#include "darkshower/event/event.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/shower/shower_config.hpp"
#include "darkshower/shower/shower_statistics.hpp"

// Programs of release 1.0 may rely on the parts of this model being declared here.
#include "darkshower/shower/dipole/dipole_model.hpp"

namespace darkshower {

/// A final-state parton shower, ordered in pT. It reuses its memory from event to event: give each thread a copy.
class Shower {
 public:
  /// The coupling must be valid from the cutoff to the hard scale, and to that times config.scale_factor.
  Shower(ShowerConfig config, std::shared_ptr<const Coupling> coupling);
  Shower(const Shower& other);
  Shower(Shower&& other) noexcept;
  Shower& operator=(const Shower& other);
  Shower& operator=(Shower&& other) noexcept;
  ~Shower();

  /// Showers event.singlets into event.partons. Throws rather than stop early at the limit on partons.
  ShowerStatistics evolve(Event& event, RandomStream& random);

  [[nodiscard]] const ShowerConfig& config() const { return config_; }

 private:
  /// Hidden, since it needs Boost's headers.
  struct Engines;

  ShowerConfig config_;
  std::unique_ptr<Engines> engines_;
};

}  // namespace darkshower
