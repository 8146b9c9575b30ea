#pragma once

#include <cmath>

#include "darkshower/analysis/axis.hpp"
#include "darkshower/base/limits.hpp"

/// Wide grids that fit any theory, of which a result keeps the filled part.
namespace darkshower::detail {

inline Binning counts(double step = 1) {
  return {.spacing = Binning::Spacing::count, .from = -step / 2, .to = limits::partons_per_event, .trim = true};
}

inline Binning steps(double from, double to, double width) {
  return {Binning::Spacing::linear, from, to, static_cast<int>(std::lround((to - from) / width)), {}, true};
}

inline Binning decades(int from, int to, int bins_each) {
  return {Binning::Spacing::log, std::pow(10.0, from), std::pow(10.0, to), (to - from) * bins_each, {}, true};
}

}  // namespace darkshower::detail
