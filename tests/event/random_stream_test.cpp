#include "support.hpp"

using namespace darkshower;

TEST_CASE("the streams of neighbouring events and seeds are uniform and uncorrelated") {
  const int samples = 200'000;
  double mean = 0;
  double across_events = 0;
  double across_seeds = 0;
  for (std::uint64_t event = 0; event < samples; ++event) {
    const double first = RandomStream(1, event).uniform() - 0.5;
    mean += first;
    across_events += first * (RandomStream(1, event + 1).uniform() - 0.5);
    across_seeds += first * (RandomStream(2, event).uniform() - 0.5);
  }
  CHECK(std::abs(mean) < 4 * std::sqrt(samples / 12.0));
  CHECK(std::abs(across_events) < 4 * std::sqrt(samples) / 12);
  CHECK(std::abs(across_seeds) < 4 * std::sqrt(samples) / 12);
  CHECK(RandomStream(1, 2).bits() != RandomStream(2, 1).bits());
}
