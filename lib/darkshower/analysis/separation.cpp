#include "darkshower/analysis/separation.hpp"

#include <algorithm>
#include <cmath>

namespace darkshower {
namespace {

/// The share of a sample under the first edge, in each cell between edges, and over the last.
std::vector<double> shares(const Distribution& sample, const std::vector<double>& edges) {
  const Axis& axis = sample.x_axis();
  std::vector<double> result{sample.bins.front().sumw};
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const int bin = axis.locate((edges[i] + edges[i + 1]) / 2);
    const bool inside = bin >= 0 && bin < axis.bins();
    const double part = inside ? (edges[i + 1] - edges[i]) / (axis.edges()[bin + 1] - axis.edges()[bin]) : 0;
    result.push_back(part * sample.bins[bin + 1].sumw);
  }
  result.push_back(sample.bins.back().sumw);
  for (double& share : result) share /= sample.moments.sum_n;
  return result;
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
  const double effective_entries = std::isnormal(ratio) ? ratio * ratio : static_cast<double>(moments.events);
  return {mean, std::max(0.0, mean_square - mean * mean) / effective_entries};
}

}  // namespace

std::optional<RocArea> roc_area(const Distribution& first, const Distribution& second) {
  for (const Distribution* sample : {&first, &second}) {
    if (sample->moments.events < 2 || sample->moments.sum_n == 0 || sample->y_axis()) return std::nullopt;
  }
  std::vector<double> edges;
  std::set_union(first.x_axis().edges().begin(), first.x_axis().edges().end(), second.x_axis().edges().begin(),
                 second.x_axis().edges().end(), std::back_inserter(edges));
  const std::vector<double> first_shares = shares(first, edges);
  const std::vector<double> second_shares = shares(second, edges);
  const auto [area, variance] = mean_rank(second_shares, first_shares, second.moments);
  return RocArea{area, std::sqrt(variance + mean_rank(first_shares, second_shares, first.moments).second)};
}

}  // namespace darkshower
