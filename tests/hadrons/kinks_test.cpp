#include <algorithm>

#include "strings.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

using Means = std::array<Mean, 6>;

/// The numbers of hadrons, of vectors and of those in each hemisphere, their pT to a plane, and the top energy; all in
/// the rest frame of `frame`.
Means means_of(const Event& partons, std::uint64_t seed, const FourVector& frame = {{}, 1}) {
  Means means;
  repeat(partons, plain_hadrons(), 20'000, seed, [&](const Event& event) {
    std::array<double, 6> values{};
    for (const Hadron& hadron : event.hadrons) {
      const FourVector k = hadron.momentum.boosted_to(frame, 1);
      values[0] += 1;
      values[1] += hadron.is_vector() ? 1 : 0;
      values[2] += k.p.z > 0 ? 1 : 0;
      values[3] += k.p.x > 0 ? 1 : 0;
      values[4] += std::abs(k.p.y);
      values[5] = std::max(values[5], k.e);
    }
    for (std::size_t i = 0; i < values.size(); ++i) means[i].add(values[i]);
  });
  return means;
}

double largest_pull(const Means& a, const Means& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) largest = std::max(largest, pull_between(a[i], b[i]));
  return largest;
}

const ThreeVector quark{-30, 0, 90};
const ThreeVector gluon{50, 0, -10};
const ThreeVector antiquark{-20, 0, -80};

}  // namespace

TEST_CASE("a soft or collinear gluon changes nothing, and a hard one does") {
  const ThreeVector soft{1e-4, 2e-4, 0};
  for (const bool loop : {false, true}) {
    for (const double quark_mass : {0.0, 2.0}) {
      if (loop && quark_mass > 0) continue;
      CAPTURE(loop);
      CAPTURE(quark_mass);
      const Means plain = means_of(string_of({quark, gluon, antiquark}, loop, quark_mass), 1);
      std::uint64_t seed = 1;
      const auto pull_with = [&](const std::vector<ThreeVector>& momenta) {
        return largest_pull(plain, means_of(string_of(momenta, loop, quark_mass), ++seed));
      };
      CHECK(pull_with({quark, soft, gluon, -1 * soft, antiquark}) < 4);
      CHECK(pull_with({quark, 0.3 * gluon + soft, 0.7 * gluon - soft, antiquark}) < 4);
      // A massive quark cannot give a hard gluon off along its flight and stay the same quark.
      if (quark_mass == 0) CHECK(pull_with({0.6 * quark, 0.4 * quark, gluon, antiquark}) < 4);
      CHECK(pull_with({quark, gluon, {0, 5, 0}, antiquark}) > 10);
    }
  }
}

TEST_CASE("a loop of two gluons, whose rays are parallel, is the limit of one with three") {
  const Means two = means_of(string_of({{0, 0, 20}, {0, 0, -20}}, true), 1);
  // The third is just resolved, so it is a real but small change. Losing a parallel ray would be one of 10%.
  const Means three = means_of(string_of({{0.4, 0, 10}, {-0.4, 0, 10}, {0, 0, -20}}, true), 2);
  for (std::size_t i = 0; i < two.size(); ++i) CHECK(three[i].value() == near(two[i].value(), 0.03));
}

TEST_CASE("a string breaks alike from either end, and a loop from any gluon") {
  const ThreeVector second{10, 15, -20};
  CHECK(largest_pull(means_of(string_of({quark, gluon, second, antiquark}), 1),
                     means_of(string_of({antiquark, second, gluon, quark}), 2)) < 4);
  const Means loop = means_of(string_of({quark, gluon, second, antiquark}, true), 3);
  CHECK(largest_pull(loop, means_of(string_of({second, antiquark, quark, gluon}, true), 4)) < 4);
  CHECK(largest_pull(loop, means_of(string_of({antiquark, second, gluon, quark}, true), 5)) < 4);
}

TEST_CASE("a string breaks alike in any frame") {
  const FourVector frame = FourVector::on_shell({3e4, -4e4, 2e4}, 1);
  const Event at_rest = string_of({quark, gluon, antiquark}, false, 2);
  Event moving = at_rest;
  for (Parton& parton : moving.partons) parton.momentum = parton.momentum.boosted_from(frame, 1);
  CHECK(largest_pull(means_of(at_rest, 1), means_of(moving, 2, frame)) < 4);
}
