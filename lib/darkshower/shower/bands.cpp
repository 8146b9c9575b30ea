#include "darkshower/shower/bands.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "darkshower/base/limits.hpp"

namespace darkshower::detail {
namespace {

/// A narrow band wastes fewer trials, but every band recounts all dipoles. The number of dipoles grows by a fixed
/// factor over a step in t of order 1/sqrt(alpha Nc); this multiple of it was the fastest.
constexpr double band_width = 0.7;
constexpr std::size_t most_running_bands = 2000;

}  // namespace

std::vector<Band> lay_bands(const ShowerConfig& config, const Coupling& coupling, double ticket_size) {
  std::vector<double> t_masses = config.gluon_splitting ? sorted_t_masses(config.theory) : std::vector<double>();
  std::vector<Band> bands;
  const double emission_bound = emission_bound_of(config);
  const double t_cutoff = t_of(config.cutoff);
  double t_high = t_of(config.hard_scale);
  const double narrowest = (t_high - t_cutoff) / most_running_bands;
  while (t_high > t_cutoff) {
    while (!t_masses.empty() && t_masses.back() >= t_high) t_masses.pop_back();
    const double floor = t_masses.empty() ? t_cutoff : std::max(t_cutoff, t_masses.back());
    const double width = std::max(narrowest, band_width / std::sqrt(coupling.alpha_at(t_high) * emission_bound));
    const double t_low = t_high - 1.3 * width > floor ? t_high - width : floor;
    const int open_flavours = static_cast<int>(t_masses.size());
    bands.push_back({coupling.clock_at(t_high), coupling.clock_at(t_low), std::exp(-t_low), open_flavours,
                     open_flavours / (4 * emission_bound * ticket_size)});
    t_high = t_low;
  }
  return bands;
}

double emission_bound_of(const ShowerConfig& config) {
  return std::max(2 * config.colours().cf, config.colours().ca);
}

std::array<double, 2> colour_shares_of(const ShowerConfig& config) {
  return {config.colours().cf / emission_bound_of(config), config.colours().ca / 2 / emission_bound_of(config)};
}

/// The reach is at most 2 s, and the hard scale at least sqrt(s)/2. The margin covers rounding.
double largest_reach_ratio(const ShowerConfig& config) {
  return std::pow(4 * config.hard_scale / config.cutoff, 2);
}

double choose_ticket_size(const ShowerConfig& config) {
  const double widest_emission = 0.55 * std::log(2 * largest_reach_ratio(config));
  const double splitting = config.gluon_splitting ? config.theory.nf / (4 * emission_bound_of(config)) : 0;
  const double tickets_per_end = std::numeric_limits<std::int32_t>::max() / (2.0 * limits::partons_per_event) - 3;
  return (widest_emission + splitting) / tickets_per_end;
}

double clock_per_ticket_of(const ShowerConfig& config, double ticket_size) {
  return 2 * std::numbers::pi / (emission_bound_of(config) * ticket_size);
}

}  // namespace darkshower::detail
