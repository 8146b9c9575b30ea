#include <array>
#include <limits>
#include <utility>

#include "darkshower/analysis/angle_cells.hpp"
#include "darkshower/analysis/measures.hpp"
#include "darkshower/analysis/pair_angles.hpp"

namespace darkshower {
namespace {

using detail::AngleCells;
using detail::CorrelatorSums;
using detail::PairAngles;

/// Neighbours in a list often fall into one cell. Taking turns among copies of it, they need not wait for each other.
constexpr std::size_t copies = 4;

/// With their shares of the energy as hardness. A particle at rest points along z, as in a jet.
std::vector<JetPoint> shares_of(const EventView& event) {
  std::vector<JetPoint> points;
  points.reserve(event.momenta().size());
  for (const FourVector& k : event.momenta()) {
    points.push_back({k.e / event.energy(), norm2(k.p) > 0 ? unit(k.p) : ThreeVector{0, 0, 1}});
  }
  return points;
}

std::vector<JetPoint> shares_of(const JetView& jet) {
  std::vector<JetPoint> points;
  points.reserve(jet.constituents().size());
  for (const JetView::Constituent& each : jet.constituents()) points.push_back({each.z, each.point.position});
  return points;
}

/// Adds what z Z^(N - 1) gains in each cell as Z grows from `within`, for each N from 2. Nothing cancels.
void add_gains(double z, double within, double added, std::span<double> by_points) {
  double gain = z * added;
  double power = gain;
  for (double& sum : by_points) {
    sum += gain;
    power *= within;
    gain = gain * (within + added) + power;
  }
}

std::vector<double> correlate(const std::vector<JetPoint>& points, bool are_flat, const AngleCells& cells,
                              std::size_t orders) {
  std::vector<double> sums(cells.size() * orders);
  PairAngles pairs(points, are_flat);
  std::vector<std::array<double, copies>> around(cells.size());
  for (std::size_t centre = 0; centre < points.size(); ++centre) {
    // The particle itself is in cell 0, far under the rest, and so stays out of this range.
    std::size_t before_first = cells.size();
    std::size_t last = 0;
    const std::span<const double> angles = pairs.from(centre, points.size());
    for (std::size_t i = 0; i < angles.size(); ++i) {
      const std::size_t cell = cells.locate(angles[i]);
      around[cell][i % copies] += points[i].hardness;
      before_first = std::min(before_first, cell - 1);
      last = std::max(last, cell);
    }
    double within = 0;
    for (std::size_t cell = 0; cell <= last; cell = std::max(cell, before_first) + 1) {
      const auto [a, b, c, d] = std::exchange(around[cell], {});
      const double added = (a + b) + (c + d);
      add_gains(points[centre].hardness, within, added, std::span(sums).subspan(cell * orders, orders));
      within += added;
    }
  }
  return sums;
}

/// Two and three points come from one pass, and `known` keeps them for the next correlator with the same bins.
template <class View>
void fill_correlator(View& view, bool are_flat, int points, Entries& entries) {
  const AngleCells& cells = *entries.angle_cells();
  const auto order = static_cast<std::size_t>(points - 2);
  CorrelatorSums& known = view.correlator_sums;
  if (order >= known.orders || *known.cells != cells) {
    const std::size_t orders = std::max<std::size_t>(order + 1, 2);
    known = {entries.angle_cells(), orders, correlate(shares_of(view), are_flat, cells, orders)};
  }
  // The sum at the angle 0 belongs under an edge at 0.
  constexpr double under_zero = -std::numeric_limits<double>::min();
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const double sum = known.sums[cell * known.orders + order];
    if (!(sum > 0)) continue;
    if (cell == 0) {
      entries.add_summed(under_zero, {.count = 1, .sumw = sum});
    } else {
      entries.add(cells.middle(cell), sum);
    }
  }
}

}  // namespace

void detail::correlator(EventView& event, int points, Entries& entries) {
  fill_correlator(event, false, points, entries);
}

void detail::correlator(JetView& jet, int points, Entries& entries) {
  fill_correlator(jet, is_hadron_collider(jet.config().jets.algorithm), points, entries);
}

namespace measures {

void e2c(EventView& event, Entries& entries) {
  detail::correlator(event, 2, entries);
}
void e3c(EventView& event, Entries& entries) {
  detail::correlator(event, 3, entries);
}
void jet_e2c(JetView& jet, Entries& entries) {
  detail::correlator(jet, 2, entries);
}
void jet_e3c(JetView& jet, Entries& entries) {
  detail::correlator(jet, 3, entries);
}

void energy_energy_correlator(EventView& event, Entries& entries) {
  if (!(event.energy() > 0)) return;
  const AngleCells& cells = *entries.angle_cells();
  const std::vector<JetPoint> points = shares_of(event);
  PairAngles pairs(points, false);
  // The count, and the sums of w, w x and w x^2.
  using Sums = std::array<double, 4>;
  std::vector<Sums> sums(cells.size() * copies);
  for (std::size_t i = 1; i < points.size(); ++i) {
    const double both_orders = 2 * points[i].hardness;
    const std::span<const double> angles = pairs.from(i, i);
    for (std::size_t j = 0; j < i; ++j) {
      const double angle = angles[j];
      const double weight = both_orders * points[j].hardness;
      Sums& sum = sums[cells.locate(angle) * copies + j % copies];
      sum = {sum[0] + 1, sum[1] + weight, sum[2] + weight * angle, sum[3] + weight * angle * angle};
    }
  }
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    Bin all;
    for (const Sums& sum : std::span(sums).subspan(cell * copies, copies)) {
      all += {.count = static_cast<std::uint64_t>(sum[0]), .sumw = sum[1], .sumwx = sum[2], .sumwx2 = sum[3]};
    }
    if (all.count > 0) entries.add_summed(cells.middle(cell), all);
  }
}

}  // namespace measures
}  // namespace darkshower
