#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "darkshower/coupling/coupling.hpp"
#include "darkshower/shower/shower_config.hpp"

namespace darkshower {

/// A range of pT in which the trial rates are constant. They are taken at its lower edge, so they follow the phase
/// space as it opens, and a dipole that is still closed draws no trials. No band straddles a quark mass.
struct Band {
  double clock_high = 0;
  double clock_low = 0;
  double inverse_pt2_low = 0;
  /// The flavours that g -> q qbar can make.
  int open_flavours = 0;
  /// Tickets for g -> q qbar at one gluon end, for each unit of xi.
  double splitting_density = 0;
};

/// The trial ranges of a dipole, for one step in reach/pT^2.
struct TrialRange {
  /// g -> q qbar is uniform in xi over this span.
  double xi_span = 0;
  /// At each end, gluon emission has a ticket for each of the model's cells, from this one on.
  std::int32_t first_cell = 0;
  std::int32_t emission_tickets = 0;

  /// For one gluon end.
  [[nodiscard]] std::int32_t splitting_tickets(const Band& band) const {
    constexpr double round_up = 1 - 1e-9;
    return static_cast<std::int32_t>(xi_span * band.splitting_density + round_up);
  }
};

namespace detail {

/// From the hard scale down to the cutoff. A ticket is `ticket_size` of a kernel's integral, over emission_bound_of.
std::vector<Band> lay_bands(const ShowerConfig& config, const Coupling& coupling, double ticket_size);

/// Twice the larger colour factor of a dipole end.
double emission_bound_of(const ShowerConfig& config);
/// CF and Nc/2, over that bound.
std::array<double, 2> colour_shares_of(const ShowerConfig& config);
/// Of a dipole's reach over pT^2.
double largest_reach_ratio(const ShowerConfig& config);
/// As fine as lets the tickets of the largest event fit in 31 bits.
double choose_ticket_size(const ShowerConfig& config);
/// The mean step of the clock between two trials of one ticket.
double clock_per_ticket_of(const ShowerConfig& config, double ticket_size);

/// The exponent and leading bits of a double are a logarithm that costs one shift.
inline constexpr int bits_under_a_step = 49;
inline std::int64_t step_of(double ratio) {
  return std::bit_cast<std::int64_t>(ratio) >> bits_under_a_step;
}
/// Every ratio of a step is under this.
inline double top_of_step(std::int64_t step) {
  return std::bit_cast<double>((step + 1) << bits_under_a_step);
}

}  // namespace detail
}  // namespace darkshower
