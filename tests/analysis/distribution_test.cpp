#include <array>
#include "darkshower/analysis/separation.hpp"

#include "support.hpp"

using namespace darkshower;

namespace {

Distribution unit_range(int bins) {
  return {"x", Axis({.bins = bins})};
}

/// Each event gives `copies` equal entries, uniform from `low` to low + 1/2, with a weight that may be negative.
Distribution sample(std::uint64_t seed, int copies, double low, bool weighted, EventSums& all) {
  Distribution distribution = unit_range(100);
  RandomStream random(seed, 1);
  for (int event = 0; event < 400; ++event) {
    const double x = low + random.uniform() / 2;
    const double weight = weighted ? 2.5 * random.uniform() - 0.5 : 1;
    for (int i = 0; i < copies; ++i) distribution.fill(x, 0, weight);
    distribution.close_event(weight);
    all.add(weight);
  }
  return distribution;
}

/// `count` events, each with one entry of this value and weight.
void add_events(Distribution& distribution, int count, double x, double weight) {
  for (int event = 0; event < count; ++event) {
    distribution.fill(x, 0, weight);
    distribution.close_event(weight);
  }
}

}  // namespace

TEST_CASE("mean, error and standard deviation of 1, 2 and 6, none lost outside the range") {
  Distribution distribution("x", Axis({.from = 1.5, .to = 2, .bins = 4}));
  for (const double x : {1.0, 2.0, 6.0}) {
    distribution.fill(x, 0, 1);
    distribution.close_event(1);
  }
  CHECK(distribution.moments.mean() == 3);
  CHECK(distribution.moments.standard_deviation() == near(std::sqrt(7)));
  CHECK(distribution.moments.error() == near(std::sqrt(7.0 / 3)));
  for (const int bin : {0, 4, 5}) CHECK(distribution.bins[bin].count == 1);
}

TEST_CASE("errors match the scatter of repeated runs, with weights and several entries an event") {
  const int runs = 600;
  for (const bool weighted : {false, true}) {
    double mean_pulls = 0;
    double roc_pulls = 0;
    double bin_scatter = 0;
    double bin_errors = 0;
    for (int run = 0; run < runs; ++run) {
      EventSums all;
      EventSums other_sums;
      const Distribution first = sample(run, 3, 0, weighted, all);
      const Distribution second = sample(runs + run, 2, 0.25, weighted, other_sums);
      mean_pulls += std::pow((first.moments.mean() - 0.25) / first.moments.error(), 2);
      // Two uniform distributions that overlap by half.
      const RocArea roc = roc_area(first, second).value();
      roc_pulls += std::pow((roc.area - 7.0 / 8) / roc.error, 2);
      bin_scatter += std::pow(first.bins[5].sumw / all.sumw - 3.0 / 50, 2);
      bin_errors += std::pow(first.bins[5].error_per_event(all), 2);
    }
    for (const double ratio : {mean_pulls / runs, roc_pulls / runs, bin_scatter / bin_errors}) {
      CHECK(std::abs(ratio - 1) < 4 * std::sqrt(2.0 / runs));
    }
  }
}

TEST_CASE("weights that are zero, or cancel up to rounding, give no mean, error, deviation or area") {
  Distribution plain = unit_range(2);
  add_events(plain, 100, 0.2, 1);
  for (const auto& weights : {std::array{0.0, 0.0, 0.0}, std::array{0.1, 0.2, -0.3}}) {
    Distribution empty = unit_range(2);
    for (const double weight : weights) add_events(empty, 1, 0.5 + weight, weight);
    CHECK(std::isnan(empty.moments.mean()));
    CHECK(std::isnan(empty.moments.error()));
    CHECK(std::isnan(empty.moments.standard_deviation()));
    CHECK(!roc_area(plain, empty));
  }
}

TEST_CASE("a distribution that is negative in part has no deviation, and no area outside 0 to 1") {
  Distribution middle = unit_range(3);
  Distribution signs = unit_range(3);
  add_events(middle, 1000, 0.5, 1);
  add_events(signs, 1000, 0.9, 1);
  add_events(signs, 200, 0.1, -1);
  CHECK(std::isnan(signs.moments.standard_deviation()));
  CHECK(!roc_area(middle, signs));
}

TEST_CASE("a small sample that lacks a rare value has the binomial error of the large one's rate") {
  Distribution small = unit_range(2);
  Distribution large = unit_range(2);
  add_events(small, 40, 0.2, 1);
  add_events(large, 95'000, 0.2, 1);
  add_events(large, 5000, 0.8, 1);
  const RocArea roc = roc_area(small, large).value();
  CHECK(roc.area == near(0.525));
  CHECK(roc.error == near(std::sqrt(0.05 * 0.95 / 40) / 2, 1e-3));
}

TEST_CASE("the ROC area counts ties as half, also between different binnings") {
  Distribution coarse = unit_range(2);
  Distribution fine = unit_range(4);
  for (const double x : {0.1, 0.3, 0.6, 0.8}) {
    coarse.fill(x, 0, 1);
    coarse.close_event(1);
    fine.fill(0.9, 0, 1);
    fine.close_event(1);
  }
  CHECK(roc_area(coarse, coarse).value().area == near(0.5));
  CHECK(roc_area(coarse, fine).value().area == near(3.0 / 4));
}

TEST_CASE("the same entries in any two binnings have a ROC area of one half, or none") {
  RandomStream random(1, 1);
  int compared = 0;
  int incomparable = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const auto random_bins = [&] {
      std::vector<double> edges{1.0 * random.below(6)};
      while (edges.size() < 2 || random.below(5) > 0) edges.push_back(edges.back() + 1 + random.below(3));
      return Distribution("x", Axis({.spacing = Binning::Spacing::listed, .edges = edges}));
    };
    std::array samples{random_bins(), random_bins()};
    for (int event = 0; event < 50; ++event) {
      // Half of the entries lie on edges.
      const double x = random.below(30) / 2.0;
      const double weight = random.uniform();
      for (Distribution& sample : samples) {
        sample.fill(x, 0, weight);
        sample.close_event(weight);
      }
    }
    const auto roc = roc_area(samples[0], samples[1]);
    if (roc) CHECK(roc->area == near(0.5));
    ++(roc ? compared : incomparable);
  }
  CHECK(std::min(compared, incomparable) > 50);
}

TEST_CASE("a value on an edge, or a last digit to either side, goes to the bin that a plain search gives") {
  for (const Binning& binning :
       {Binning{Binning::Spacing::linear, -0.3, 0.7, 30}, Binning{Binning::Spacing::log, 1e-12, 10, 195},
        Binning{Binning::Spacing::count, -0.5, 1e4},
        Binning{.spacing = Binning::Spacing::listed, .edges = {-2, -1.5, 0, 0.1, 7}}}) {
    const Axis axis(binning);
    Distribution distribution("x", axis);
    const auto& edges = axis.edges();
    std::vector<double> values{-1e300, -1, 0, 1e300};
    for (int bin = 0; bin < axis.bins(); ++bin) {
      values.insert(values.end(), {std::nextafter(edges[bin], -1e300), edges[bin], std::nextafter(edges[bin], 1e300)});
    }
    for (const double x : values) {
      const auto& expected = distribution.bins[std::upper_bound(edges.begin(), edges.end(), x) - edges.begin()].count;
      const auto before = expected;
      distribution.fill(x, 0, 1);
      REQUIRE(expected == before + 1);
    }
  }
}
