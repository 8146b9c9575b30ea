#pragma once

#include <vector>

namespace darkshower {

struct Binning {
  enum class Spacing {
    linear,
    log,
    /// Whole numbers up to `to`: 64 bins as wide as the first, which is centred on 0, then 32 for each doubling.
    count,
    /// As listed in `edges`.
    listed
  };

  Spacing spacing = Spacing::linear;
  double from = 0;
  double to = 1;
  int bins = 1;
  std::vector<double> edges = {};
  /// Whether results show only the range that holds entries. The defaults are wide lattices that are trimmed, so they
  /// fit any theory while the bins of all runs line up.
  bool trim = false;

  bool operator==(const Binning&) const = default;
};

/// Bins include their lower edge. The last one also includes its upper edge, give or take rounding.
class Axis {
 public:
  /// Throws InputError unless the edges rise and are within the limit.
  explicit Axis(Binning binning);

  [[nodiscard]] const Binning& binning() const { return binning_; }
  [[nodiscard]] const std::vector<double>& edges() const { return edges_; }
  [[nodiscard]] int bins() const { return static_cast<int>(edges_.size()) - 1; }
  /// The highest value of the last bin.
  [[nodiscard]] double top() const { return rounded_top_; }

  /// The bin of x, -1 under the range, or bins() over it.
  [[nodiscard]] int locate(double x) const {
    if (x < edges_.front()) return -1;
    if (x > rounded_top_) return bins();
    int bin = 0;
    for (int span = bins(); span > 1; span -= span / 2) {
      // A mask, since a branch here would be a coin toss.
      bin += span / 2 & -static_cast<int>(edges_[bin + span / 2] <= x);
    }
    return bin;
  }

 private:
  Binning binning_;
  std::vector<double> edges_;
  double rounded_top_;
};

}  // namespace darkshower
