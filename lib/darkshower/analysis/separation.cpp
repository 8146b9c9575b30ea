#include "darkshower/analysis/separation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "darkshower/analysis/evidence.hpp"

namespace darkshower {
namespace {

/// The edges at which both histograms cut their entries alike. A last bin holds its upper edge, so that edge counts
/// only if it ends both axes.
std::vector<double> shared_edges(const Axis& a, const Axis& b) {
  std::vector<double> edges;
  std::set_intersection(a.edges().begin(), a.edges().end() - 1, b.edges().begin(), b.edges().end() - 1,
                        std::back_inserter(edges));
  if (a.edges().back() == b.edges().back()) edges.push_back(a.edges().back());
  return edges;
}

/// A sample in cells: under the first edge, between each two, and over the last.
class Cells {
 public:
  Cells(const Distribution& sample, const std::vector<double>& edges) : moments_(sample.moments) {
    shares.resize(edges.size() + 1);
    squares_.resize(edges.size() + 1);
    add(0, sample.bins.front());
    const std::vector<double>& lower_edges = sample.x_axis().edges();
    for (std::size_t bin = 0, cell = 0; bin < lower_edges.size(); ++bin) {
      if (cell < edges.size() && lower_edges[bin] == edges[cell]) ++cell;
      add(cell, sample.bins[bin + 1]);
    }
  }

  /// The variance of the mean of these ranks, one for each cell.
  [[nodiscard]] double variance_of_mean(const std::vector<double>& ranks) const {
    const double mean = std::inner_product(shares.begin(), shares.end(), ranks.begin(), 0.0);
    double independent = 0;
    double spread = 0;
    for (std::size_t i = 0; i < ranks.size(); ++i) {
      const double square = (ranks[i] - mean) * (ranks[i] - mean);
      independent += squares_[i] * square;
      spread += shares[i] * square;
    }
    return std::max(independent, spread * correlated_variance());
  }

  /// The variance of a mean over that of one entry, if the values did not depend on the weights.
  [[nodiscard]] double variance_per_spread() const {
    return std::max(std::accumulate(squares_.begin(), squares_.end(), 0.0), correlated_variance());
  }

  /// Negative weights can make a few cells negative by chance. With too few events, that is all there is to see.
  [[nodiscard]] bool is_distribution() const {
    if (detail::doubt_about(moments_) == nullptr) return true;
    const auto is_negative = [](double share) { return share < 0; };
    return detail::effective_events(moments_) >= 1 && std::none_of(shares.begin(), shares.end(), is_negative);
  }

  std::vector<double> shares;

 private:
  void add(std::size_t cell, const Bin& bin) {
    shares[cell] += bin.sumw / moments_.sum_n;
    // sumw_event squares each entry's weight, if that is its event's. Those of a spectrum are smaller.
    squares_[cell] += std::min(bin.sumw2, std::abs(bin.sumw_event)) / moments_.sum_n / moments_.sum_n;
  }

  /// The ranks of one event's entries are taken to be correlated as their values are. Callers take the larger of this
  /// and no correlation, since values that balance, as the energies of two jets do, have a sharper mean than their
  /// ranks.
  [[nodiscard]] double correlated_variance() const {
    if (moments_.entries == moments_.events) return 0;
    const double ratio = moments_.error() / moments_.standard_deviation();
    return std::isnormal(ratio) ? ratio * ratio : 1 / detail::effective_events(moments_);
  }

  Moments moments_;
  /// Of the weights of the entries, over the square of their total.
  std::vector<double> squares_;
};

bool fill_one_cell(const std::vector<double>& first, const std::vector<double>& second) {
  std::size_t filled = 0;
  for (std::size_t i = 0; i < first.size(); ++i) filled += first[i] != 0 || second[i] != 0 ? 1 : 0;
  return filled <= 1;
}

/// For each cell, the share that lies below it, and half of its own.
std::vector<double> ranks_within(std::vector<double> shares) {
  double below = 0;
  for (double& share : shares) {
    below += share;
    share = below - share / 2;
  }
  return shares;
}

/// The error of the area if both samples had one distribution, as in Mann and Whitney's test.
double error_if_alike(const Cells& first, const Cells& second) {
  const double a = first.variance_per_spread();
  const double b = second.variance_per_spread();
  double cubes = 0;
  for (std::size_t i = 0; i < first.shares.size(); ++i) {
    const double pooled = (b * first.shares[i] + a * second.shares[i]) / (a + b);
    cubes += pooled * pooled * pooled;
  }
  // Ranks are uniform, but for their ties.
  return std::sqrt(std::max(0.0, 1 - cubes) / 12 * (a + b));
}

}  // namespace

std::optional<RocArea> roc_area(const Distribution& first, const Distribution& second) {
  for (const Distribution* sample : {&first, &second}) {
    if (sample->moments.events < 2 || sample->moments.sum_n <= 0 || sample->y_axis()) return std::nullopt;
  }
  const std::vector<double> edges = shared_edges(first.x_axis(), second.x_axis());
  const Cells a(first, edges);
  const Cells b(second, edges);
  if (!a.is_distribution() || !b.is_distribution()) return std::nullopt;
  if (first.x_axis().edges() != second.x_axis().edges() && fill_one_cell(a.shares, b.shares)) return std::nullopt;

  const std::vector<double> ranks = ranks_within(a.shares);
  const double area = std::inner_product(b.shares.begin(), b.shares.end(), ranks.begin(), 0.0);
  double error = std::sqrt(b.variance_of_mean(ranks) + a.variance_of_mean(ranks_within(b.shares)));
  // DeLong's error misses the values that a small sample happens to lack, which the other sample shows.
  const double alike = error_if_alike(a, b);
  if (std::abs(area - 0.5) <= detail::significant_errors * alike) error = std::max(error, alike);
  const double probability = std::clamp(area, 0.0, 1.0);
  if (std::abs(area - probability) > detail::significant_errors * error + 1e-9) return std::nullopt;
  return RocArea{probability, error};
}

}  // namespace darkshower
