#pragma once

#include <cassert>
#include <cstdint>
#include <pcg_random.hpp>

namespace darkshower {

/// The random numbers of one event. They depend on (seed, event number) alone, so neither threads nor shards can
/// change an event.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t event_number) : engine_(initial_state(seed, event_number)) {}

  /// For the distributions of libraries.
  pcg64_oneseq& engine() { return engine_; }
  std::uint64_t bits() { return engine_(); }
  /// Uniform in (0, 1), never at either end.
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>(bits() >> 12)) + 0.5) * 0x1p-52; }
  /// Uniform in [0, count).
  std::uint32_t below(std::uint32_t count) {
    assert(count > 0);
    return static_cast<std::uint32_t>((pcg_extras::pcg128_t{bits()} * count) >> 64);
  }

 private:
  /// The finaliser of SplitMix64.
  static std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
  }

  /// Feistel rounds are one-to-one, and they leave no pattern between the streams of neighbouring events.
  static pcg_extras::pcg128_t initial_state(std::uint64_t seed, std::uint64_t event_number) {
    constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    std::uint64_t low = event_number ^ scramble(seed + golden_ratio);
    const std::uint64_t high = seed ^ scramble(low + golden_ratio);
    low ^= scramble(high + golden_ratio);
    return (pcg_extras::pcg128_t{high} << 64) | low;
  }

  pcg64_oneseq engine_;
};

}  // namespace darkshower
