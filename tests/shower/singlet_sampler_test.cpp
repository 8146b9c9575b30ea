#include "darkshower/shower/singlet_sampler.hpp"

#include "support.hpp"

using namespace darkshower;

namespace {

constexpr int samples = 100'000;

/// Checks the mean of a function of the first parton, to four standard errors.
template <class Function>
void check_mean(const ProcessConfig& process, const ShowerConfig& shower, double expected, const Function& value_of) {
  const SingletSampler sampler(process, shower);
  RandomStream random(5, 1);
  Singlet singlet;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < samples; ++i) {
    sampler.sample(singlet, random);
    const double value = value_of(singlet.hard_partons.front()) - expected;
    sum += value;
    squares += value * value;
  }
  CHECK(std::abs(sum) <= 4 * std::sqrt(squares));
}

double cos2(const Parton& parton) {
  return std::pow(unit(parton.momentum.p).z, 2);
}

}  // namespace

TEST_CASE("the q qbar axis follows 1 + cos^2, flattened by mass, and the gg axis is isotropic") {
  check_mean({Decay::qq, 10}, {.theory = {3, 1}}, 2.0 / 5, cos2);
  check_mean({Decay::gg, 10}, {.theory = {3, 1}}, 1.0 / 3, cos2);
  // 1.64 + 0.36 cos^2 at a velocity of 0.6.
  check_mean({Decay::qq, 10}, {.theory = {3, 1, {4}}}, (1.64 / 3 + 0.36 / 5) / (1.64 + 0.36 / 3), cos2);
}

TEST_CASE("the flavour follows the decay rates of those that the energy allows") {
  const Theory theory{3, 3, {6, 4, 0}};
  const auto is_second = [](const Parton& parton) { return parton.flavour == 2 ? 1.0 : 0.0; };
  check_mean({Decay::qq, 10}, {.theory = theory}, 0.792 / 1.792, is_second);
  check_mean({Decay::qq, 10}, {.theory = theory, .mass_effects = false}, 0.5, is_second);
  check_mean({Decay::qq, 10, 2}, {.theory = theory}, 1, is_second);
  CHECK(mentions(refusal_of([&] { SingletSampler({Decay::qq, 10, 1}, {.theory = theory}); }), "too low"));
  CHECK(mentions(refusal_of([] { SingletSampler({Decay::qq, 10}, {.theory = {3, 1, {5}}}); }), "too low"));
}

TEST_CASE("a scalar decays isotropically, and to each flavour at the rate v^3") {
  const ProcessConfig scalar{.energy = 10, .spin = 0};
  check_mean(scalar, {.theory = {3, 1}}, 1.0 / 3, cos2);
  check_mean(scalar, {.theory = {3, 3, {6, 4, 0}}}, 0.216 / 1.216,
             [](const Parton& parton) { return parton.flavour == 2 ? 1.0 : 0.0; });
  CHECK(mentions(refusal_of([] { SingletSampler({.energy = 10, .spin = 2}, {.theory = {3, 1}}); }), "0 or 1"));
}
