#include "darkshower/analysis/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"

namespace darkshower {
namespace {

std::vector<double> count_edges(double from, double highest) {
  if (!(from <= -0.5)) throw InputError("the first bin of a count must be centred on 0");
  std::vector<double> edges{from};
  double width = -2 * from;
  while (edges.back() < highest) {
    if (edges.back() - from >= 64 * width) width *= 2;
    edges.push_back(edges.back() + width);
  }
  return edges;
}

void check_bin_count(double bins) {
  if (bins < 1 || bins > limits::bins_per_axis) {
    throw InputError(fmt::format("{} bins are out of range: use 1 to the limit of {}", bins, limits::bins_per_axis));
  }
}

std::vector<double> edges_of(const Binning& binning) {
  if (binning.spacing == Binning::Spacing::listed) return binning.edges;
  if (binning.spacing == Binning::Spacing::count) return count_edges(binning.from, std::min(binning.to, 1e15));
  check_bin_count(binning.bins);
  const bool logarithmic = binning.spacing == Binning::Spacing::log;
  if (logarithmic && binning.from <= 0) throw InputError("log spacing needs a positive 'from'");
  const double from = logarithmic ? std::log10(binning.from) : binning.from;
  const double to = logarithmic ? std::log10(binning.to) : binning.to;
  std::vector<double> edges{binning.from};
  for (int i = 1; i < binning.bins; ++i) {
    const double edge = (from * (binning.bins - i) + to * i) / binning.bins;
    edges.push_back(logarithmic ? std::pow(10.0, edge) : edge);
  }
  edges.push_back(binning.to);
  return edges;
}

}  // namespace

Axis::Axis(Binning binning) : binning_(std::move(binning)), edges_(edges_of(binning_)) {
  check_bin_count(bins());
  if (std::adjacent_find(edges_.begin(), edges_.end(), [](double a, double b) { return !(a < b); }) != edges_.end()) {
    throw InputError("the bin edges must rise");
  }
  rounded_top_ = edges_.back() + 1e-9 * (edges_.back() - edges_[bins() - 1]);
}

}  // namespace darkshower
