#include <hwy/targets.h>

#include <numbers>
#include <numeric>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/analysis/event_view.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

/// Two sprays with angles down to 1e-9, a pair that is exactly collinear, and a last particle that balances them.
Event sprays(RandomStream& random, int count, double weight = 1) {
  Event event;
  event.weights = {weight};
  ThreeVector total;
  for (int i = 0; i < count; ++i) {
    const double angle = log_uniform(random, 1e-9, 1);
    const ThreeVector across{0, angle * (random.uniform() - 0.5), angle * (random.uniform() - 0.5)};
    const ThreeVector p = log_uniform(random, 0.1, 100) * (ThreeVector{i % 2 == 0 ? 1.0 : -1.0, 0, 0} + across);
    for (int copy = 0; copy < (i == 0 ? 2 : 1); ++copy) {
      event.partons.push_back({{p, norm(p)}, 0, 0});
      total += p;
    }
  }
  event.partons.push_back({{-1.0 * total, norm(total)}, 0, 0});
  return event;
}

Tally tally_of(const AnalysisConfig& config, const std::vector<Event>& events) {
  const Analysis analysis(config);
  Tally tally = analysis.empty_tally();
  for (const Event& event : events) analysis.analyse(event, tally);
  return tally;
}

/// Particles by their shares, and the angle between any two.
struct Shares {
  std::vector<double> z;
  std::function<double(std::size_t, std::size_t)> angle;

  [[nodiscard]] double cumulative(int points, double theta) const {
    double sum = 0;
    for (std::size_t s = 0; s < z.size(); ++s) {
      double within = 0;
      for (std::size_t i = 0; i < z.size(); ++i) within += angle(s, i) <= theta ? z[i] : 0;
      sum += z[s] * std::pow(within, points - 1);
    }
    return sum;
  }
};

Shares shares_in(const EventView& view) {
  Shares shares{{}, [&k = view.momenta()](std::size_t a, std::size_t b) { return angle_between(k[a].p, k[b].p); }};
  for (const FourVector& k : view.momenta()) shares.z.push_back(k.e / view.energy());
  return shares;
}

Shares shares_in(const JetView& jet) {
  const auto& parts = jet.constituents();
  Shares shares{{}, [&](std::size_t a, std::size_t b) { return jet.angle(parts[a].point, parts[b].point); }};
  for (const auto& part : parts) shares.z.push_back(part.z);
  return shares;
}

void check_against_loop(const Distribution& found, int points, const std::vector<Shares>& groups) {
  INFO(found.name());
  double sum = 0;
  for (std::size_t edge = 0; edge < found.x_axis().edges().size(); ++edge) {
    sum += found.bins[edge].sumw;
    double expected = 0;
    for (const Shares& each : groups) expected += each.cumulative(points, found.x_axis().edges()[edge]);
    CHECK(sum == near(expected, 1e-12));
  }
  CHECK(sum + found.bins.back().sumw == near(static_cast<double>(groups.size())));
}

}  // namespace

TEST_CASE("the correlators are those of a plain double loop, for any bins and jets") {
  RandomStream random(28, 1);
  const std::vector<std::optional<Binning>> binnings{
      {},
      Binning{Binning::Spacing::linear, 0, 3.2, 16},
      Binning{.spacing = Binning::Spacing::listed, .edges = {1e-7, 0.01, 0.010001, 0.010002, 0.5, 3.14159}}};
  for (int trial = 0; trial < 24; ++trial) {
    AnalysisConfig config{.observables = {"e2c", "e3c", "jet_e2c", "jet_e3c"}};
    config.jets.algorithm = trial % 2 == 0 ? JetAlgorithm::ee_kt : JetAlgorithm::antikt;
    config.definitions = {{"five", "correlator", {{"points", 5}}}, {"jet_four", "correlator", {{"points", 4}}, "jet"}};
    // Some share their bins, and so a pass over the pairs, and some do not.
    for (const char* name : {"e2c", "e3c", "jet_e2c", "jet_e3c", "five", "jet_four"}) {
      if (const auto& bins = binnings[static_cast<std::size_t>(3 * random.uniform())]) config.binning[name] = *bins;
    }
    const Event event = sprays(random, 1 + trial);
    const Tally tally = tally_of(config, {event});
    EventView view(event, config);
    std::vector<Shares> jets;
    for (const JetView& jet : view.leading_jets()) jets.push_back(shares_in(jet));
    REQUIRE(jets.size() == 2);
    for (const auto& [place, points] : {std::pair{0, 2}, {1, 3}, {4, 5}}) {
      check_against_loop(tally.distributions[place], points, {shares_in(view)});
    }
    for (const auto& [place, points] : {std::pair{2, 2}, {3, 3}, {5, 4}}) {
      check_against_loop(tally.distributions[place], points, jets);
    }
  }
}

TEST_CASE("eec holds what a fill for each pair gives, with every instruction set") {
  RandomStream random(28, 2);
  const AnalysisConfig config{.observables = {"eec"}};
  const std::vector events{sprays(random, 60, 0.5), sprays(random, 5, -2), sprays(random, 1, 3)};
  Distribution expected = Analysis(config).empty_tally().distributions.front();
  for (const Event& event : events) {
    const EventView view(event, config);
    const Shares shares = shares_in(view);
    for (std::size_t i = 0; i < shares.z.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        expected.fill(shares.angle(i, j), 0, 2 * shares.z[i] * shares.z[j] * event.weights[0]);
      }
    }
    expected.close_event(event.weights[0]);
  }
  const Distribution found = tally_of(config, events).distributions.front();
  CHECK(found.moments.entries == expected.moments.entries);
  CHECK(found.moments.mean() == near(expected.moments.mean(), 1e-14));
  CHECK(found.moments.sum_squares == near(expected.moments.sum_squares, 1e-14));
  for (std::size_t i = 0; i < found.bins.size(); ++i) {
    CHECK(found.bins[i].count == expected.bins[i].count);
    CHECK(std::abs(found.bins[i].sumw2 - expected.bins[i].sumw2) <= 1e-13 * expected.bins[i].sumw2);
    CHECK(std::abs(found.bins[i].sumwx - expected.bins[i].sumwx) < 1e-14);
  }
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const Distribution other = tally_of(config, events).distributions.front();
    for (std::size_t i = 0; i < found.bins.size(); ++i) CHECK(other.bins[i].sumwx == found.bins[i].sumwx);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("the angle of a pair keeps its digits from 0 to pi") {
  for (double angle = 1e-12; angle < 1.6; angle *= 1.07) {
    // The other two make up the momentum, and leave these as they are.
    Event event;
    for (const double sign : {1.0, -1.0}) {
      event.partons.push_back({{{sign, 0, 0}, 1}, 0, 0});
      event.partons.push_back({{{sign * std::cos(angle), sign * std::sin(angle), 0}, 1}, 0, 0});
    }
    const Binning bins{.spacing = Binning::Spacing::listed, .edges = {0, angle * 1.000001}};
    const Distribution eec = tally_of({.observables = {"eec"}, .binning = {{"eec", bins}}}, {event}).distributions[0];
    if (angle < 1.57) CHECK(eec.bins[1].sumwx / eec.bins[1].sumw == near(angle, 2e-15));
    CHECK(eec.moments.mean() == near(2 * std::numbers::pi / 3, 2e-15));
  }
}

TEST_CASE("a slope is that of the halves of its range, whatever the bins, and its error that of a jackknife") {
  RandomStream random(28, 3);
  AnalysisConfig config{.observables = {"e2c", "e3c"}, .slope_angle = {2e-5, 0.2}};
  config.binning["e3c"] = {Binning::Spacing::linear, 1, 2, 3};
  std::vector<Event> events;
  std::vector<std::array<double, 4>> halves;
  std::array<double, 4> total{};
  for (int i = 0; i < 1000; ++i) {
    const EventView view(events.emplace_back(sprays(random, 12, 0.5 + random.uniform())), config);
    const Shares shares = shares_in(view);
    const auto between = [&](int points, double low) {
      return events.back().weights[0] * (shares.cumulative(points, 100 * low) - shares.cumulative(points, low));
    };
    halves.push_back({between(3, 2e-5), between(3, 2e-3), between(2, 2e-5), between(2, 2e-3)});
    for (std::size_t k = 0; k < 4; ++k) total[k] += halves.back()[k];
  }
  const Tally tally = tally_of(config, events);
  REQUIRE(tally.slopes.size() == 3);
  for (const detail::SlopeSums& found : tally.slopes) {
    const auto slope_without = [&](const std::array<double, 4>& left_out) {
      const auto of = [&](std::size_t k) {
        return std::log((total[k + 1] - left_out[k + 1]) / (total[k] - left_out[k])) / std::log(100);
      };
      return found.name == "e3c/e2c" ? of(0) - of(2) : of(found.name == "e3c" ? 0 : 2);
    };
    double variance = 0;
    for (const auto& event : halves) variance += std::pow(slope_without(event) - slope_without({}), 2);
    CHECK(found.slope() == near(slope_without({}), 1e-9));
    CHECK(found.error() == near(std::sqrt(variance), 0.01));
    CHECK(found.doubt() == nullptr);
  }
  CHECK(tally_of(config, {events.begin(), events.begin() + 20}).slopes[0].doubt() != nullptr);
}

TEST_CASE("the Lund density is the Lund plane, averaged over its strip") {
  RandomStream random(28, 4);
  std::vector<Event> events(50);
  for (Event& event : events) event = sprays(random, 30);
  for (const JetAlgorithm algorithm : {JetAlgorithm::ee_kt, JetAlgorithm::antikt}) {
    const Tally tally = tally_of(
        {.observables = {"lund_plane", "lund_density"}, .jets = {.algorithm = algorithm}, .lund_strip = {1, 3.5}},
        events);
    const Distribution& plane = tally.distributions[0];
    REQUIRE(tally.distributions[1].moments.entries > 50);
    for (int y = 0; y < plane.y_bins(); ++y) {
      double strip = 0;
      for (int x = plane.x_axis().locate(1.1); x <= plane.x_axis().locate(3.4); ++x) {
        strip += plane.bins[plane.index_of(x, y)].sumw;
      }
      CHECK(tally.distributions[1].bins[1 + y].sumw == doctest::Approx(strip / 2.5).epsilon(1e-12));
    }
  }
}
