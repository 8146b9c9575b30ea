#include "darkshower/analysis/distribution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "darkshower/analysis/angle_cells.hpp"
#include "darkshower/analysis/evidence.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"

namespace darkshower {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

double bessel_correction(std::uint64_t samples) {
  return static_cast<double>(samples) / static_cast<double>(samples - 1);
}

/// What is left of a sum that cancels, as a share of its terms, is rounding under this.
constexpr double rounding = 1e-9;

/// The standard error of sum(X)/sum(N) over independent events, to first order. One effective event has none.
double error_of_ratio(double sum_x, double sum_n, double sum_xx, double sum_nx, double sum_nn, std::uint64_t events) {
  if (events < 2 || detail::effective_events(sum_n, sum_nn) < 1 + rounding) return no_value;
  const double ratio = sum_x / sum_n;
  const double residuals = std::max(0.0, sum_xx - 2 * ratio * sum_nx + ratio * ratio * sum_nn);
  return std::sqrt(residuals * bessel_correction(events)) / std::abs(sum_n);
}

/// As Axis::locate. Most axes are evenly spaced, in x or its logarithm, so a guess nearly always spares the search.
int bin_of(const Axis& axis, double x) {
  const std::vector<double>& edges = axis.edges();
  const double guess = axis.binning().spacing == Binning::Spacing::log
                           ? std::log2(x / edges[0]) / std::log2(edges[1] / edges[0])
                           : (x - edges[0]) / (edges[1] - edges[0]);
  const int bin = guess > 0 && guess < axis.bins() ? static_cast<int>(guess) : 0;
  return edges[bin] <= x && x < edges[bin + 1] ? bin : axis.locate(x);
}

}  // namespace

void EventSums::add(double weight) {
  *this += {1, weight, weight * weight};
}

EventSums& EventSums::operator+=(const EventSums& other) {
  events += other.events;
  sumw += other.sumw;
  sumw2 += other.sumw2;
  sumw_jets += other.sumw_jets;
  return *this;
}

Bin& Bin::operator+=(const Bin& other) {
  count += other.count;
  sumw += other.sumw;
  sumw2 += other.sumw2;
  sumw_event += other.sumw_event;
  sumwx += other.sumwx;
  sumwx2 += other.sumwx2;
  return *this;
}

double Bin::error_per_event(const EventSums& all) const {
  return error_of_ratio(sumw, all.sumw, sumw2, sumw_event, all.sumw2, all.events);
}

Moments& Moments::operator+=(const Moments& other) {
  entries += other.entries;
  events += other.events;
  sum_n += other.sum_n;
  sum_x += other.sum_x;
  sum_squares += other.sum_squares;
  sum_nn += other.sum_nn;
  sum_nx += other.sum_nx;
  sum_xx += other.sum_xx;
  return *this;
}

double Moments::mean() const {
  const bool cancels = std::isfinite(sum_nn) && std::abs(sum_n) <= rounding * std::sqrt(sum_nn);
  return cancels ? no_value : sum_x / sum_n;
}

double Moments::error() const {
  const double from_spread = error_of_ratio(sum_x, sum_n, sum_xx, sum_nx, sum_nn, events);
  if (!is_share) return from_spread;
  // The upper end of the 68% Poisson interval for a count of 0.
  constexpr double unseen_events = 1.84;
  return std::hypot(from_spread, unseen_events / detail::effective_events(*this));
}

double Moments::standard_deviation() const {
  const double squared_mean = mean() * mean();
  const double variance = sum_squares / sum_n - squared_mean;
  // Negative weights can make a variance negative.
  if (entries < 2 || !(variance >= -rounding * squared_mean)) return no_value;
  return std::sqrt(std::max(0.0, variance) * bessel_correction(entries));
}

Distribution::Distribution(std::string name, Axis x, std::optional<Axis> y)
    : name_(std::move(name)), x_(std::move(x)), y_(std::move(y)) {
  moments.is_share = name_ == detail::efficiency_name;
  const int inside = x_.bins() * y_bins();
  if (inside > limits::bins_per_plane) {
    throw InputError("analysis.binning." + name_,
                     fmt::format("the plane has {} bins, over the limit of {}", inside, limits::bins_per_plane));
  }
  bins.resize(inside + 2);
  open_bins_.resize(inside + 2);
  touched_.resize(inside + 3);
}

inline void Distribution::add_entries(double x, double y, const Bin& sums) {
  const int x_bin = bin_of(x_, x);
  const int y_bin = y_ ? bin_of(*y_, y) : 0;
  int index = static_cast<int>(bins.size()) - 1;
  if (x_bin < 0 || (x_bin < x_.bins() && y_bin < 0)) {
    index = 0;
  } else if (x_bin < x_.bins() && y_bin < y_bins()) {
    index = index_of(x_bin, y_bin);
  }
  Bin& bin = bins[index];
  bin.count += sums.count;
  bin.sumwx += sums.sumwx;
  bin.sumwx2 += sums.sumwx2;
  OpenBin& open = open_bins_[index];
  touched_[touched_count_] = index;
  touched_count_ += open.touched ? 0 : 1;
  open = {open.weight + sums.sumw, true};
  moments.entries += sums.count;
  moments.sum_squares += sums.sumwx2;
  open_n_ += sums.sumw;
  open_x_ += sums.sumwx;
  if (watched_[0] < watched_[2] && x >= watched_[0] && x < watched_[2])
    open_halves_[x < watched_[1] ? 0 : 1] += sums.sumw;
}

void Distribution::fill(double x, double y, double weight) {
  add_entries(x, y, {.count = 1, .sumw = weight, .sumwx = weight * x, .sumwx2 = weight * x * x});
}

void Distribution::fill_summed(double x, const Bin& sums, double event_weight) {
  add_entries(x, 0,
              {.count = sums.count,
               .sumw = event_weight * sums.sumw,
               .sumwx = event_weight * sums.sumwx,
               .sumwx2 = event_weight * sums.sumwx2});
}

const std::shared_ptr<const detail::AngleCells>& Distribution::angle_cells() {
  if (!angle_cells_) {
    std::vector<double> cuts = x_.edges();
    cuts.back() = std::nextafter(x_.top(), std::numeric_limits<double>::infinity());
    cuts.insert(cuts.end(), watched_.begin(), watched_.end());
    angle_cells_ = std::make_shared<const detail::AngleCells>(std::move(cuts));
  }
  return angle_cells_;
}

void Distribution::close_event(double event_weight) {
  if (touched_count_ == 0) return;
  for (const int index : std::span(touched_).first(touched_count_)) {
    const double added = std::exchange(open_bins_[index], {}).weight;
    bins[index].sumw += added;
    bins[index].sumw2 += added * added;
    bins[index].sumw_event += added * event_weight;
  }
  touched_count_ = 0;
  moments += {0, 1, open_n_, open_x_, 0, open_n_ * open_n_, open_n_ * open_x_, open_x_ * open_x_};
  open_n_ = open_x_ = 0;
  open_halves_ = {};
}

Distribution& Distribution::operator+=(const Distribution& other) {
  if (name_ != other.name_ || x_.binning() != other.x_.binning() || y_.has_value() != other.y_.has_value() ||
      (y_ && y_->binning() != other.y_->binning())) {
    throw InputError(fmt::format("the histograms of {} have different bins", name_));
  }
  moments += other.moments;
  for (std::size_t i = 0; i < bins.size(); ++i) {
    if (other.bins[i].count > 0) bins[i] += other.bins[i];
  }
  return *this;
}

void Distribution::clear() {
  moments = {.is_share = moments.is_share};
  std::fill(bins.begin(), bins.end(), Bin{});
}

Tally& Tally::operator+=(const Tally& other) {
  if (distributions.size() != other.distributions.size()) throw InputError("the results have different observables");
  if (cut_flow.size() != other.cut_flow.size()) throw InputError("the results have different selections");
  if (slopes.size() != other.slopes.size()) throw InputError("the results have different slopes");
  sums += other.sums;
  for (std::size_t i = 0; i < slopes.size(); ++i) slopes[i] += other.slopes[i];
  for (std::size_t i = 0; i < cut_flow.size(); ++i) cut_flow[i] += other.cut_flow[i];
  for (std::size_t i = 0; i < distributions.size(); ++i) distributions[i] += other.distributions[i];
  return *this;
}

void Tally::clear() {
  sums = {};
  for (Distribution& distribution : distributions) distribution.clear();
  std::fill(cut_flow.begin(), cut_flow.end(), EventSums{});
  for (detail::SlopeSums& slope : slopes) slope.clear();
}

Moments detail::share_of(const EventSums& part, const EventSums& all) {
  return {all.events, all.events, all.sumw, part.sumw, part.sumw, all.sumw2, part.sumw2, part.sumw2, true};
}

}  // namespace darkshower
