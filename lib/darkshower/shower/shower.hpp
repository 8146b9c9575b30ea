#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "darkshower/event/event.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/shower/azimuth_sampler.hpp"
#include "darkshower/shower/colour_chains.hpp"
#include "darkshower/shower/dipole/kinematics.hpp"
#include "darkshower/shower/dipole/overestimate.hpp"
#include "darkshower/shower/ticket_tree.hpp"

namespace darkshower {

struct ShowerStatistics {
  std::uint64_t trials = 0;
  std::uint64_t partons = 0;
  /// The largest veto weight. Above 1, the overestimate would have failed.
  double largest_weight = 0;

  ShowerStatistics& operator+=(const ShowerStatistics& other);
};

/// A pT-ordered, leading-order, leading-colour dipole shower with local recoil (hep-ph/0408302).
///
/// All dipoles share one clock, the integral of alpha dt. A trial steps the clock, picks a dipole end and xi from the
/// overestimate, and is vetoed on xi alone. A Shower reuses its memory from event to event: give each thread a copy.
class Shower {
 public:
  /// The coupling must be valid from the cutoff to the hard scale.
  Shower(ShowerConfig config, std::shared_ptr<const Coupling> coupling);

  /// Showers event.singlets into event.partons. Throws rather than stop early at the limit on partons.
  ShowerStatistics evolve(Event& event, RandomStream& random);

  [[nodiscard]] const ShowerConfig& config() const { return config_; }

 private:
  struct Trial;
  struct Evolution;

  void evolve_singlet(const Singlet& singlet, Evolution& evolution);
  void evolve_band(const Band& band, Evolution& evolution);
  [[nodiscard]] std::int32_t tickets_of(int dipole, const Band& band) const;
  Trial draw_trial(const Band& band, RandomStream& random) const;
  void attempt(const Trial& trial, double pt2, const Band& band, Evolution& evolution);
  void refresh_around(int dipole, int other_end, const Band& band);

  ShowerConfig config_;
  std::shared_ptr<const Coupling> coupling_;
  Overestimate overestimate_;
  /// The colour factors of a quark's and of a gluon's end, over the bound on both.
  std::array<double, 2> colour_shares_;
  std::vector<int> flavours_by_mass_;
  AzimuthSampler azimuths_;
  ColourChains chains_;
  TicketTree tickets_;
};

}  // namespace darkshower
