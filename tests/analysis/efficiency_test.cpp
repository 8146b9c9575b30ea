#include "darkshower/analysis/distribution.hpp"
#include "darkshower/event/collision.hpp"
#include "support.hpp"

using namespace darkshower;

TEST_CASE("the error of an efficiency covers the true one, also near 0 and 1 and with weights") {
  constexpr int samples = 2000;
  for (const bool weighted : {false, true}) {
    for (const double truth : {0.002, 0.01, 0.03, 0.3, 0.99, 0.998}) {
      CAPTURE(weighted);
      CAPTURE(truth);
      int within_one = 0;
      int within_three = 0;
      for (int sample = 0; sample < samples; ++sample) {
        RandomStream random(5, sample);
        EventSums all;
        EventSums passed;
        for (int event = 0; event < 400; ++event) {
          const double weight = weighted ? -std::log(random.uniform()) : 1;
          all.add(weight);
          if (random.uniform() < truth) passed.add(weight);
        }
        const Moments share = detail::share_of(passed, all);
        within_one += std::abs(share.mean() - truth) <= share.error() ? 1 : 0;
        within_three += std::abs(share.mean() - truth) <= 3 * share.error() ? 1 : 0;
      }
      CHECK(within_one > 0.65 * samples);
      CHECK(within_three > 0.985 * samples);
      // With many events on both sides, it is no larger than it need be.
      if (truth == 0.3) CHECK(within_one < 0.72 * samples);
    }
  }
}

TEST_CASE("the sums of a cross section give the binomial error of a veto, and keep a stated one") {
  detail::CrossSectionSums sums;
  for (int event = 0; event < 1000; ++event) sums += detail::CrossSectionSums::of_event(event < 400 ? 5 : 0, 1, 0.01);
  CHECK(sums.value() == near(2));
  CHECK(sums.error() == near(std::hypot(5 * std::sqrt(0.4 * 0.6 / 999), 0.02)));
}
