#pragma once

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>
#include <vector>

namespace darkshower {

/// Exceeded once in 10,000 by sqrt(n) times the Kolmogorov distance of a true sample.
inline constexpr double kolmogorov_limit = 2.23;

/// sqrt(n) times the largest gap between the distribution of a sample of z and the quadrature of `density`.
template <class Density>
double kolmogorov_distance(std::vector<double> sample, const Density& density) {
  using Quadrature = boost::math::quadrature::gauss_kronrod<double, 31>;
  constexpr std::size_t slices = 200;
  std::sort(sample.begin(), sample.end());
  const auto in_log = [&](double y) { return std::exp(y) * density(std::exp(y)); };
  std::vector<double> cumulative;
  double total = 0;
  double low = std::log(sample.front()) - 3;
  for (std::size_t i = 1; i <= slices; ++i) {
    const double high = i < slices ? std::log(sample[i * sample.size() / slices]) : 0;
    // The first and the last slice can be far wider than the peak, so their inner part is done apart.
    const double inner = std::log(i == 1 ? sample.front() : (i == slices ? sample.back() : std::exp(high)));
    total += Quadrature::integrate(in_log, low, inner, 10, 1e-7) + Quadrature::integrate(in_log, inner, high, 10, 1e-7);
    cumulative.push_back(total);
    low = high;
  }
  double gap = 0;
  for (std::size_t i = 0; i < slices; ++i) gap = std::max(gap, std::abs(cumulative[i] / total - (i + 1.0) / slices));
  return gap * std::sqrt(sample.size());
}

}  // namespace darkshower
