#include "darkshower/analysis/separation.hpp"

#include <algorithm>
#include <cmath>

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

/// The share of a sample under the first edge, in each cell between edges, and over the last.
std::vector<double> shares(const Distribution& sample, const std::vector<double>& edges) {
  std::vector<double> result{sample.bins.front().sumw};
  const std::vector<double>& lower_edges = sample.x_axis().edges();
  for (std::size_t bin = 0; bin < lower_edges.size(); ++bin) {
    if (result.size() <= edges.size() && lower_edges[bin] == edges[result.size() - 1]) result.push_back(0);
    result.back() += sample.bins[bin + 1].sumw;
  }
  for (double& share : result) share /= sample.moments.sum_n;
  return result;
}

bool fill_one_cell(const std::vector<double>& first, const std::vector<double>& second) {
  std::size_t filled = 0;
  for (std::size_t i = 0; i < first.size(); ++i) filled += first[i] != 0 || second[i] != 0 ? 1 : 0;
  return filled <= 1;
}

/// The mean rank of one sample within the other, and the variance of that mean.
std::pair<double, double> mean_rank(const std::vector<double>& own, const std::vector<double>& other,
                                    const Moments& moments) {
  double below = 0;
  double mean = 0;
  double mean_square = 0;
  for (std::size_t i = 0; i < own.size(); ++i) {
    const double rank = below + other[i] / 2;
    mean += own[i] * rank;
    mean_square += own[i] * rank * rank;
    below += other[i];
  }
  const double ratio = moments.standard_deviation() / moments.error();
  // Values that balance within an event, as the energies of two jets do, have a sharper mean than their ranks have.
  const double effective_entries = std::isnormal(ratio) ? std::min(ratio * ratio, static_cast<double>(moments.entries))
                                                        : static_cast<double>(moments.events);
  return {mean, std::max(0.0, mean_square - mean * mean) / effective_entries};
}

}  // namespace

std::optional<RocArea> roc_area(const Distribution& first, const Distribution& second) {
  for (const Distribution* sample : {&first, &second}) {
    if (sample->moments.events < 2 || sample->moments.sum_n == 0 || sample->y_axis()) return std::nullopt;
  }
  const std::vector<double> edges = shared_edges(first.x_axis(), second.x_axis());
  const std::vector<double> first_shares = shares(first, edges);
  const std::vector<double> second_shares = shares(second, edges);
  if (first.x_axis().edges() != second.x_axis().edges() && fill_one_cell(first_shares, second_shares)) {
    return std::nullopt;
  }
  const auto [area, variance] = mean_rank(second_shares, first_shares, second.moments);
  return RocArea{area, std::sqrt(variance + mean_rank(first_shares, second_shares, first.moments).second)};
}

}  // namespace darkshower
