#include "darkshower/results/difference.hpp"

#include "support.hpp"

using namespace darkshower;
using detail::difference_between;
using detail::Verdict;

namespace {

/// The central value, and then those of the variations.
detail::Estimates estimates(const std::vector<double>& values, double error = 0.01, double spread = 2) {
  detail::Estimates all;
  for (const double value : values) all[std::string(all.size(), 'v')] = {value, error, spread};
  return all;
}

}  // namespace

TEST_CASE("the events needed follow from the gap between the bands, and the larger spread") {
  for (const double sign : {1.0, -1.0}) {
    const auto found =
        difference_between(estimates({0, sign * 0.25}), estimates({sign, sign * 0.75, sign * 3}, 0.01, 4));
    CHECK(found.verdict == Verdict::apart);
    CHECK(found.events.with_band == 1600);
    CHECK(found.events.without_band == 400);
  }
  CHECK(difference_between(estimates({0}), estimates({100})).events.with_band == 30);
}

TEST_CASE("it is never only where an overlap is shown, and unknown where it may be noise") {
  const auto overlapping = difference_between(estimates({0, 0.6}), estimates({1, 0.5}));
  CHECK(overlapping.verdict == Verdict::within_band);
  CHECK(std::isinf(overlapping.events.with_band));
  CHECK(overlapping.events.without_band == 100);
  CHECK(std::isinf(difference_between(estimates({0, 0.6}), estimates({0, 0.6})).events.with_band));

  const auto touching = difference_between(estimates({0, 0.5}), estimates({1, 0.52}));
  CHECK(touching.verdict == Verdict::within_band);
  CHECK(std::isnan(touching.events.with_band));
  const auto noisy = difference_between(estimates({0, 0.6}, 1), estimates({1, 0.5}, 1));
  CHECK(noisy.verdict == Verdict::no_difference);
  CHECK(std::isnan(noisy.events.with_band));
  CHECK(std::isnan(noisy.events.without_band));
}

TEST_CASE("a doubt about any run leaves no claim of being apart") {
  for (const char* run : {"", "v"}) {
    detail::Estimates doubted = estimates({1, 1});
    doubted.at(run).doubt = "too few";
    const auto found = difference_between(estimates({0}), doubted);
    CHECK(found.verdict == Verdict::no_verdict);
    CHECK(mentions(found.reason, "too few"));
    CHECK(std::isnan(found.events.with_band));
  }
}
