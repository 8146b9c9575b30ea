#include "darkshower/shower/dipole/overestimate.hpp"

#include <limits>
#include <numbers>

#include "darkshower/base/limits.hpp"

namespace darkshower {
namespace {

/// Of reach/pT^2. The reach is at most 2 s, and the hard scale at least sqrt(s)/2. The margin covers rounding.
double largest_ratio(const ShowerConfig& config) {
  return std::pow(4 * config.hard_scale / config.cutoff, 2);
}

/// A narrow band wastes fewer trials, but every band recounts all dipoles. The number of dipoles grows by a fixed
/// factor over a step in t of order 1/sqrt(alpha Nc); this multiple of it was the fastest.
constexpr double band_width = 0.7;
constexpr std::size_t most_running_bands = 2000;

/// As fine as lets the tickets of the largest event fit in 31 bits.
double choose_ticket_size(const ShowerConfig& config, double emission_bound) {
  const double splitting = config.gluon_splitting ? config.theory.nf / (4 * emission_bound) : 0;
  const double widest_end = 0.55 * std::log(2 * largest_ratio(config)) + splitting;
  const double tickets_per_end = std::numeric_limits<std::int32_t>::max() / (2.0 * limits::partons_per_event) - 3;
  return widest_end / tickets_per_end;
}

}  // namespace

Overestimate::Overestimate(const ShowerConfig& config, const Coupling& coupling)
    : emission_bound_(std::max(2 * config.colours().cf, config.colours().ca)),
      ticket_size_(choose_ticket_size(config, emission_bound_)),
      clock_per_ticket_(2 * std::numbers::pi / (emission_bound_ * ticket_size_)) {
  tabulate_ranges(largest_ratio(config));
  lay_bands(config, coupling);
}

void Overestimate::tabulate_ranges(double largest_ratio) {
  const auto smallest_r = [](std::int64_t step) {
    return 1 / std::sqrt(std::bit_cast<double>((step + 1) << dropped_bits));
  };
  cell_edges_ = {smallest_r(step_of(largest_ratio))};
  for (int cell = 0; cell_edges_.back() < 1; ++cell) {
    cell_edges_.push_back(cell_edges_.back() + ticket_size_ * inverse_bound_in(cell));
  }
  const auto cell_of = [&](double y) {
    return static_cast<std::int32_t>(std::upper_bound(cell_edges_.begin(), cell_edges_.end() - 1, y) -
                                     cell_edges_.begin() - 1);
  };
  ranges_.emplace_back();  // Closed: r >= 1/2.
  for (std::int64_t step = step_of(4.0); step <= step_of(largest_ratio); ++step) {
    const double r = smallest_r(step);
    ranges_.push_back({1 - 2 * r, cell_of(r), cell_of(1 - r) - cell_of(r) + 1});
  }
}

void Overestimate::lay_bands(const ShowerConfig& config, const Coupling& coupling) {
  std::vector<double> t_masses;
  for (int flavour = 1; config.gluon_splitting && flavour <= config.theory.nf; ++flavour) {
    t_masses.push_back(t_of(config.theory.mass(flavour)));
  }
  std::sort(t_masses.begin(), t_masses.end());

  const double t_cutoff = t_of(config.cutoff);
  double t_high = t_of(config.hard_scale);
  const double narrowest = (t_high - t_cutoff) / most_running_bands;
  while (t_high > t_cutoff) {
    while (!t_masses.empty() && t_masses.back() >= t_high) t_masses.pop_back();
    const double floor = t_masses.empty() ? t_cutoff : std::max(t_cutoff, t_masses.back());
    const double width = std::max(narrowest, band_width / std::sqrt(coupling.alpha_at(t_high) * emission_bound_));
    const double t_low = t_high - 1.3 * width > floor ? t_high - width : floor;
    const int open_flavours = static_cast<int>(t_masses.size());
    bands_.push_back({coupling.clock_at(t_high), coupling.clock_at(t_low), std::exp(-t_low), open_flavours,
                      open_flavours / (4 * emission_bound_ * ticket_size_)});
    t_high = t_low;
  }
}

}  // namespace darkshower
