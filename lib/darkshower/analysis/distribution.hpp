#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/analysis/axis.hpp"
#include "darkshower/analysis/slope_sums.hpp"

namespace darkshower {
namespace detail {
class AngleCells;
}

/// Sums over all events of a run, whether or not they gave an entry.
struct EventSums {
  std::uint64_t events = 0;
  double sumw = 0;
  double sumw2 = 0;
  /// Over the jets that were measured. NaN if it was not stored.
  double sumw_jets = 0;

  void add(double weight);
  EventSums& operator+=(const EventSums& other);
};

/// The entries of one event are correlated, so squares are taken of what a whole event adds: b to a bin, and N and X
/// to the sums of weights and of weighted values. An entry's weight includes the event's, w.
struct Bin {
  std::uint64_t count = 0;
  double sumw = 0;
  /// The sum of b^2.
  double sumw2 = 0;
  /// The sum of w b.
  double sumw_event = 0;
  double sumwx = 0;
  double sumwx2 = 0;

  Bin& operator+=(const Bin& other);
  /// The error of sumw/all.sumw, the bin's content for one event.
  [[nodiscard]] double error_per_event(const EventSums& all) const;
};

struct Moments {
  std::uint64_t entries = 0;
  /// Those with at least one entry.
  std::uint64_t events = 0;
  double sum_n = 0;
  double sum_x = 0;
  /// Of each entry's weight times its squared value.
  double sum_squares = 0;
  double sum_nn = 0;
  double sum_nx = 0;
  double sum_xx = 0;
  /// Whether each value is 0 or 1. The error of such a share does not vanish where all are the same.
  bool is_share = false;

  Moments& operator+=(const Moments& other);
  /// NaN where there are too few entries.
  [[nodiscard]] double mean() const;
  [[nodiscard]] double error() const;
  [[nodiscard]] double standard_deviation() const;
};

/// The histogram and moments of one observable. With a second axis it is a plane, and the moments are those of x.
class Distribution {
 public:
  Distribution(std::string name, Axis x, std::optional<Axis> y = {});

  /// Adds an entry to the open event. `weight` includes the event's.
  void fill(double x, double y, double weight);
  /// The same for many entries of the bin that holds x. Their sums lack the event's weight.
  void fill_summed(double x, const Bin& sums, double event_weight);
  void close_event(double event_weight);
  /// From now on, it also sums what the open event has in each half of this range.
  void watch(const detail::SlopeRange& range) { watched_ = range.cuts(); }
  [[nodiscard]] const std::array<double, 2>& open_halves() const { return open_halves_; }
  /// No edge, and no end of a watched half, lies inside one of these cells.
  const std::shared_ptr<const detail::AngleCells>& angle_cells();

  /// The axes must be the same.
  Distribution& operator+=(const Distribution& other);
  void clear();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Axis& x_axis() const { return x_; }
  [[nodiscard]] const std::optional<Axis>& y_axis() const { return y_; }
  [[nodiscard]] int y_bins() const { return y_ ? y_->bins() : 1; }
  [[nodiscard]] int index_of(int x_bin, int y_bin) const { return 1 + x_bin * y_bins() + y_bin; }

  Moments moments;
  /// The underflow, the bins by index_of, and the overflow. Outside a plane, x decides which of the two before y.
  std::vector<Bin> bins;

 private:
  struct OpenBin {
    double weight = 0;
    bool touched = false;
  };

  void add_entries(double x, double y, const Bin& sums);

  std::string name_;
  Axis x_;
  std::optional<Axis> y_;
  std::vector<OpenBin> open_bins_;
  /// The open bins come first. It has room to write one more without a branch.
  std::vector<int> touched_;
  std::size_t touched_count_ = 0;
  double open_n_ = 0;
  double open_x_ = 0;
  std::array<double, 3> watched_{};
  std::array<double, 2> open_halves_{};
  std::shared_ptr<const detail::AngleCells> angle_cells_;
};

/// All that an analysis has accumulated. Tallies of parts of a run add up to that of the whole.
struct Tally {
  EventSums sums;
  std::vector<Distribution> distributions;
  /// For each cut of the selection, the events that pass it and all before.
  std::vector<EventSums> cut_flow = {};
  /// Of the correlators and the Lund density.
  std::vector<detail::SlopeSums> slopes = {};

  /// The events that a distribution is of, and is normalised to.
  [[nodiscard]] const EventSums& sums_for(const Distribution& distribution) const {
    return cut_flow.empty() || distribution.moments.is_share ? sums : cut_flow.back();
  }

  Tally& operator+=(const Tally& other);
  void clear();
};

namespace detail {

/// The observable that a selection adds.
inline constexpr const char* efficiency_name = "efficiency";

/// Its mean is the weighted share of `part` among `all`.
Moments share_of(const EventSums& part, const EventSums& all);

}  // namespace detail
}  // namespace darkshower
