#include "darkshower/analysis/slope_sums.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "darkshower/analysis/evidence.hpp"
#include "darkshower/base/errors.hpp"

namespace darkshower::detail {
namespace {

/// With which the logarithm of each sum enters.
constexpr std::array<double, 4> signs{-1, 1, 1, -1};

double distance_of_halves(const SlopeRange& range) {
  return std::log(range.ends[1] / range.ends[0]) / 2;
}

}  // namespace

std::array<double, 3> SlopeRange::cuts() const {
  const auto [from, to] = ends;
  const double middle = std::sqrt(from * to);
  return axis == "kt" ? std::array{std::log(from), std::log(middle), std::log(to)} : std::array{from, middle, to};
}

SlopeSums SlopeSums::empty(std::string name, SlopeRange range, std::size_t spectra) {
  return {std::move(name), std::move(range), 0, std::vector<double>(2 * spectra),
          std::vector<double>(4 * spectra * spectra)};
}

void SlopeSums::add_event(const std::array<double, 4>& halves) {
  if (halves == std::array<double, 4>{}) return;
  ++events;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    sums[i] += halves[i];
    for (std::size_t j = 0; j < sums.size(); ++j) products[i * sums.size() + j] += halves[i] * halves[j];
  }
}

SlopeSums& SlopeSums::operator+=(const SlopeSums& other) {
  if (name != other.name || range != other.range || sums.size() != other.sums.size()) {
    throw InputError("the results have different slopes");
  }
  events += other.events;
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += other.sums[i];
  for (std::size_t i = 0; i < products.size(); ++i) products[i] += other.products[i];
  return *this;
}

void SlopeSums::clear() {
  events = 0;
  std::ranges::fill(sums, 0);
  std::ranges::fill(products, 0);
}

double SlopeSums::slope() const {
  double logarithm = 0;
  for (std::size_t i = 0; i < sums.size(); ++i) logarithm += sums[i] > 0 ? signs[i] * std::log(sums[i]) : NAN;
  return logarithm / distance_of_halves(range);
}

double SlopeSums::error() const {
  if (events < 2 || std::isnan(slope())) return NAN;
  // The signs add up to zero, and so does the mean of what an event changes.
  double variance = 0;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    for (std::size_t j = 0; j < sums.size(); ++j) {
      variance += signs[i] * signs[j] * products[i * sums.size() + j] / sums[i] / sums[j];
    }
  }
  const auto count = static_cast<double>(events);
  return std::sqrt(std::max(0.0, variance) * count / (count - 1)) / distance_of_halves(range);
}

const char* SlopeSums::doubt() const {
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (doubt_about({.events = events, .sum_n = sums[i], .sum_nn = products[i * sums.size() + i]}) != nullptr) {
      return "half of its range has under 30 effective events";
    }
  }
  return nullptr;
}

}  // namespace darkshower::detail
