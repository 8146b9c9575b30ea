#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace darkshower::detail {

/// M. E. O'Neill's generator PCG XSL RR 128/64 with one stream: a linear congruence modulo 2^128, whose two halves are
/// folded and rotated. Its members and numbers are those of pcg-cpp's pcg64_oneseq, whose stream operators do not
/// compile in release 0.98 and are left out.
class Pcg64 {
 public:
  using result_type = std::uint64_t;
  using state_type = __uint128_t;

  Pcg64(state_type start = default_seed) { seed(start); }
  template <class Sequence>
  requires requires(Sequence& sequence, std::uint32_t* words) { sequence.generate(words, words); }
  Pcg64(Sequence&& sequence) {  // NOLINT(bugprone-forwarding-reference-overload): an engine has no generate().
    std::array<std::uint32_t, 4> words{};
    sequence.generate(words.begin(), words.end());
    state_type start = 0;
    for (std::size_t i = 0; i < words.size(); ++i) start |= state_type{words[i]} << (32 * i);
    seed(start);
  }

  void seed(state_type start = default_seed) { state_ = (start + increment) * multiplier + increment; }
  template <class Sequence>
  requires requires(Sequence& sequence, std::uint32_t* words) { sequence.generate(words, words); }
  void seed(Sequence&& sequence) { *this = Pcg64(sequence); }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  static constexpr std::size_t period_pow2() { return 128; }

  result_type operator()() {
    state_ = state_ * multiplier + increment;
    return std::rotr(static_cast<result_type>(state_ ^ (state_ >> 64)), static_cast<int>(state_ >> 122));
  }

  /// Uniform in [0, count). The lowest 2^64 mod count numbers are drawn again, which leaves whole rounds.
  result_type operator()(result_type count) {
    result_type number = (*this)();
    while (number < -count % count) number = (*this)();
    return number % count;
  }

  void advance(state_type steps) {
    for (Jump jump; steps != 0; steps >>= 1, jump = jump.twice()) {
      if ((steps & 1) != 0) state_ = jump.from(state_);
    }
  }
  void discard(state_type steps) { advance(steps); }
  void backstep(state_type steps) { advance(-steps); }

  friend bool operator==(const Pcg64&, const Pcg64&) = default;

  /// The steps from `earlier` to `later`. A jump of 2^k steps flips bit k of the state and keeps those below it.
  friend state_type operator-(const Pcg64& later, Pcg64 earlier) {
    state_type steps = 0;
    Jump jump;
    for (state_type bit = 1; earlier != later; bit <<= 1, jump = jump.twice()) {
      if (((earlier.state_ ^ later.state_) & bit) == 0) continue;
      earlier.state_ = jump.from(earlier.state_);
      steps |= bit;
    }
    return steps;
  }

 private:
  static constexpr state_type multiplier = state_type{0x2360ed051fc65da4} << 64 | 0x4385df649fccf645;
  static constexpr state_type increment = state_type{0x5851f42d4c957f2d} << 64 | 0x14057b7ef767814f;
  static constexpr state_type default_seed = 0xcafef00dd15ea5e5;

  /// Any number of steps is one affine map.
  struct Jump {
    state_type factor = multiplier;
    state_type offset = increment;

    [[nodiscard]] state_type from(state_type state) const { return state * factor + offset; }
    [[nodiscard]] Jump twice() const { return {factor * factor, from(offset)}; }
  };

  state_type state_ = 0;
};

}  // namespace darkshower::detail
