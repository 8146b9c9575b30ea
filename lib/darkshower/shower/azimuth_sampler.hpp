#pragma once

#include <array>
#include <cmath>
#include <numbers>

#include "darkshower/event/random_stream.hpp"

namespace darkshower {

/// Draws the cosine and sine of a uniform angle, exact to rounding. A tabulated sector and a short series replace
/// sincos, whose branches on the angle cannot be predicted.
class AzimuthSampler {
 public:
  struct Azimuth {
    double cos;
    double sin;
  };

  AzimuthSampler() {
    for (int i = 0; i < sectors; ++i) centres_[i] = {std::cos(i * sector_width), std::sin(i * sector_width)};
  }

  Azimuth sample(RandomStream& random) const {
    const std::uint64_t bits = random.bits();
    const Azimuth& centre = centres_[bits % sectors];
    const double offset = static_cast<double>(static_cast<std::int64_t>(bits)) * (0x1p-64 * sector_width);
    const double square = offset * offset;
    const double cos = (1 - square * 0.5) + square * square * (1.0 / 24 - square * (1.0 / 720));
    const double sin = offset + offset * square * (square * (1.0 / 120) - 1.0 / 6);
    return {centre.cos * cos - centre.sin * sin, centre.sin * cos + centre.cos * sin};
  }

 private:
  static constexpr int sectors = 256;
  static constexpr double sector_width = 2 * std::numbers::pi / sectors;

  std::array<Azimuth, sectors> centres_{};
};

}  // namespace darkshower
