#include "darkshower/analysis/pair_angles.hpp"

#include <array>
#include <numbers>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "darkshower/analysis/pair_angles.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace darkshower::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;

/// asin(x)/x in powers of x^2, economised with Chebyshev polynomials to 2e-16 for x^2 up to 1/2. Highway's own Asin
/// fuses multiplications on some processors only.
constexpr std::array asin_series{1.0,
                                 0.16666666666677823,
                                 0.07499999997638483,
                                 0.04464285911998916,
                                 0.030381857342866733,
                                 0.02237448758713377,
                                 0.01731169107253976,
                                 0.014469062930588755,
                                 0.00709073509899841,
                                 0.03885653688745448,
                                 -0.13333716944307905,
                                 0.5255021507151112,
                                 -1.4108623027678828,
                                 2.8674799892010587,
                                 -4.145540638953286,
                                 4.112438407701377,
                                 -2.4977244551912725,
                                 0.7233320657632569};

HWY_INLINE Vector squares(Vector x, Vector y, Vector z) {
  return hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
}

/// For up to a right angle.
HWY_INLINE Vector angle_of(Vector squared_chord) {
  const Vector u = hn::Mul(squared_chord, hn::Set(tag, 0.25));
  const Vector u3 = hn::Mul(hn::Mul(u, u), u);
  // Three short chains keep the processor busier than one long one.
  Vector first = hn::Set(tag, asin_series[15]);
  Vector second = hn::Set(tag, asin_series[16]);
  Vector third = hn::Set(tag, asin_series[17]);
  for (int i = 12; i >= 0; i -= 3) {
    first = hn::Add(hn::Mul(first, u3), hn::Set(tag, asin_series[i]));
    second = hn::Add(hn::Mul(second, u3), hn::Set(tag, asin_series[i + 1]));
    third = hn::Add(hn::Mul(third, u3), hn::Set(tag, asin_series[i + 2]));
  }
  return hn::Mul(hn::Sqrt(squared_chord), hn::Add(first, hn::Mul(u, hn::Add(second, hn::Mul(u, third)))));
}

}  // namespace

void opening_angles(double* columns, std::size_t length, std::size_t point, std::size_t count) {
  const Vector own_x = hn::Set(tag, columns[point]);
  const Vector own_y = hn::Set(tag, columns[length + point]);
  const Vector own_z = hn::Set(tag, columns[2 * length + point]);
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const Vector x = hn::LoadU(tag, columns + i);
    const Vector y = hn::LoadU(tag, columns + length + i);
    const Vector z = hn::LoadU(tag, columns + 2 * length + i);
    // The chord to the opposite direction keeps the digits of an angle near pi.
    const Vector direct = squares(hn::Sub(x, own_x), hn::Sub(y, own_y), hn::Sub(z, own_z));
    const Vector opposite = squares(hn::Add(x, own_x), hn::Add(y, own_y), hn::Add(z, own_z));
    const Vector angle = angle_of(hn::Min(direct, opposite));
    hn::StoreU(hn::IfThenElse(hn::Lt(opposite, direct), hn::Sub(hn::Set(tag, std::numbers::pi), angle), angle), tag,
               columns + 3 * length + i);
  }
}

void flat_distances(double* columns, std::size_t length, std::size_t point, std::size_t count) {
  const Vector own_rapidity = hn::Set(tag, columns[point]);
  const Vector own_azimuth = hn::Set(tag, columns[length + point]);
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const Vector along = hn::Sub(hn::LoadU(tag, columns + i), own_rapidity);
    const Vector turn = hn::Abs(hn::Sub(hn::LoadU(tag, columns + length + i), own_azimuth));
    const Vector around = hn::Min(turn, hn::Sub(hn::Set(tag, 2 * std::numbers::pi), turn));
    hn::StoreU(hn::Sqrt(hn::Add(hn::Mul(along, along), hn::Mul(around, around))), tag, columns + 3 * length + i);
  }
}

}  // namespace darkshower::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace darkshower::detail {

HWY_EXPORT(opening_angles);
HWY_EXPORT(flat_distances);

PairAngles::PairAngles(std::span<const JetPoint> points, bool are_flat)
    : length_((points.size() + 7) / 8 * 8), are_flat_(are_flat), columns_(4 * length_) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    columns_[i] = points[i].position.x;
    columns_[length_ + i] = points[i].position.y;
    columns_[2 * length_ + i] = points[i].position.z;
  }
}

std::span<const double> PairAngles::from(std::size_t point, std::size_t count) {
  if (are_flat_) {
    HWY_DYNAMIC_DISPATCH(flat_distances)(columns_.data(), length_, point, count);
  } else {
    HWY_DYNAMIC_DISPATCH(opening_angles)(columns_.data(), length_, point, count);
  }
  return std::span(columns_).subspan(3 * length_, count);
}

}  // namespace darkshower::detail
#endif
