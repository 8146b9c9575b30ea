#include <algorithm>
#include <array>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/shower/generator.hpp"
#include "darkshower/shower/nll/first_branching.hpp"
#include "support.hpp"

using namespace darkshower;
using detail::scalar_decay_numerator;

namespace {

/// Squared masses over the scalar's, from 0 to just under the threshold.
constexpr std::array rhos{0.0, 1e-12, 1e-6, 1e-3, 0.01, 0.05, 0.1, 0.15, 0.2, 0.24, 0.2499, 0.25 - 1e-9};

/// Visits a grid of (a, b) that fills the phase space, up to 1e-6 of its edges.
template <class Visit>
void over_phase_space(double rho, const Visit& visit) {
  constexpr int steps = 60;
  const auto share = [](int step) { return std::clamp(1.0 * step / steps, 1e-6, 1 - 1e-6); };
  for (int i = 0; i <= steps; ++i) {
    const double gluon = share(i) * (1 - 4 * rho);
    const double velocity = std::sqrt((1 - 4 * rho - gluon) / (1 - gluon));
    for (int j = 0; j <= steps; ++j) {
      const double asymmetry = velocity * (2 * share(j) - 1);
      visit(gluon * (1 + asymmetry) / 2, gluon * (1 - asymmetry) / 2);
    }
  }
}

}  // namespace

TEST_CASE("the scalar's rate has the massless and the soft limit") {
  over_phase_space(
      0, [](double a, double b) { REQUIRE(scalar_decay_numerator(a, b, 0) == near(1 + std::pow(1 - a - b, 2))); });
  // A soft gluon sees the eikonal current of two quarks of velocity v, whatever made them.
  for (const double v : {0.01, 0.6, 0.999}) {
    for (const double cosine : {-0.9, 0.0, 0.5}) {
      const double a = 1e-14 * (1 + v * cosine);
      const double b = 1e-14 * (1 - v * cosine);
      const double eikonal = 2 * v * (1 - cosine * cosine) / (1 - v * v * cosine * cosine);
      CHECK(scalar_decay_numerator(a, b, (1 - v * v) / 4) == near(eikonal, 1e-8));
    }
  }
}

TEST_CASE("the scalar's rate is positive, and under the overestimates of both showers at any mass") {
  for (const double rho : rhos) {
    CAPTURE(rho);
    double least = 1;
    double most = 0;
    over_phase_space(rho, [&](double a, double b) {
      // The dipole's bound is 2/(1 + y), and that of nll is 2.
      const double weight = scalar_decay_numerator(a, b, rho) * (1 + (a + b) / (1 + b)) / 2;
      least = std::min(least, weight);
      most = std::max(most, weight);
    });
    CHECK(least > 0);
    CHECK(most <= 1);
    CHECK(most > 0.999 * std::sqrt(1 - 4 * rho));
  }
}

TEST_CASE("each end of the dipole covers the scalar's phase space, and the two sum to its rate") {
  for (const double rho : {0.0, 1e-3, 0.1, 0.24, 0.2499}) {
    CAPTURE(rho);
    const auto y_of = [](double own, double other) { return (own + other) / (1 + other); };
    const auto is_tried = [&](double own, double other) {
      const double y = y_of(own, other);
      // With s = 1, the reach is 1 too. Trials have r < y < 1 - r, and pT is under the start scale.
      const double r = std::sqrt(y * (1 - y) * other);
      return BranchingKinematics(1 - 2 * rho, other, y, {rho, rho, rho, 0}).room() > 0 && r < y && y < 1 - r;
    };
    // From dpT^2/pT^2 dxi/y to da db.
    const auto density = [&](double own, double other) {
      return detail::scalar_decay_kernel(y_of(own, other), rho, other, 1) / (other * (own + other));
    };
    over_phase_space(rho, [&](double a, double b) {
      REQUIRE((detail::nll::three_body_room(a, b, rho) > 0 && is_tried(a, b) && is_tried(b, a)));
      const double rate = scalar_decay_numerator(a, b, rho);
      REQUIRE(std::abs((density(a, b) + density(b, a)) * a * b - rate) < 1e-8);
    });
  }
}

TEST_CASE("no veto weight of a scalar's shower is over 1") {
  for (const ShowerModel model : {ShowerModel::dipole, ShowerModel::nll}) {
    for (const double rho : rhos) {
      CAPTURE(rho);
      // At large Nc, a quark's colour factor is the largest, so the overestimate has no slack.
      const ShowerConfig config{.theory = {1000, 1, {std::sqrt(rho)}}, .cutoff = 0.02 * (1 - 4 * rho), .model = model};
      Generator generator({.energy = 1, .spin = 0}, config, make_fixed_coupling(1e-3), 1);
      ShowerStatistics statistics;
      Event event;
      for (std::uint64_t number = 1; number <= 2000; ++number) statistics += generator.generate(number, event);
      CHECK(statistics.largest_weight <= 1);
      if (rho < 0.2) CHECK(statistics.largest_weight > 0.4);
    }
  }
}

TEST_CASE("one shower gives each singlet the rate of its own spin") {
  for (const ShowerModel model : {ShowerModel::dipole, ShowerModel::nll}) {
    const ShowerConfig config{.theory = {3, 1, {10}}, .cutoff = 5, .hard_scale = 50, .model = model};
    const Shower fresh(config, make_fixed_coupling(0.5));
    const auto last_energy = [&](Shower& shower, int spin, std::uint64_t number) {
      RandomStream random(1, number);
      Event event;
      SingletSampler({.energy = 100}, config).sample(event.singlets.emplace_back(), random);
      event.singlets.front().spin = spin;
      shower.evolve(event, random);
      return event.partons.back().momentum.e;
    };
    Shower mixed = fresh;
    std::array pure{fresh, fresh};
    int changed = 0;
    for (std::uint64_t number = 1; number <= 200; ++number) {
      const double scalar = last_energy(mixed, 0, number);
      const double vector = last_energy(mixed, 1, number);
      REQUIRE((scalar == last_energy(pure[0], 0, number) && vector == last_energy(pure[1], 1, number)));
      changed += scalar != vector ? 1 : 0;
    }
    CHECK(changed > 0);
    CHECK(mentions(refusal_of([&] { last_energy(mixed, 2, 1); }), "spin"));
  }
}
