#include "darkshower/analysis/thrust.hpp"

#include <vector>

#include "support.hpp"

using namespace darkshower;

namespace {

double by_all_signs(const std::vector<FourVector>& momenta) {
  double best = 0;
  for (unsigned signs = 0; signs < 1U << momenta.size(); ++signs) {
    ThreeVector sum;
    for (std::size_t i = 0; i < momenta.size(); ++i) sum += ((signs >> i & 1) != 0 ? 1 : -1) * momenta[i].p;
    best = std::max(best, norm(sum));
  }
  return best;
}

/// The best dividing plane can be turned until it holds two of the momenta.
double by_all_planes(const std::vector<FourVector>& momenta) {
  double best = 0;
  for (const FourVector& a : momenta) {
    for (const FourVector* b = momenta.data(); b != &a; ++b) {
      ThreeVector sum;
      for (const FourVector& k : momenta) {
        if (&k != &a && &k != b) sum += std::copysign(1.0, dot(k.p, cross(a.p, b->p))) * k.p;
      }
      best = std::max(
          {best, norm(sum + a.p + b->p), norm(sum + a.p - b->p), norm(sum - a.p + b->p), norm(sum - a.p - b->p)});
    }
  }
  return best;
}

std::vector<FourVector> random_momenta(RandomStream& random, std::size_t count, const ThreeVector& spread) {
  const auto centred = [&] { return random.uniform() + random.uniform() - 1; };
  std::vector<FourVector> momenta(count);
  for (FourVector& k : momenta) k.p = {spread.x * centred(), spread.y * centred(), spread.z * centred()};
  return momenta;
}

}  // namespace

TEST_CASE("thrust is the global maximum for round, flat, collinear and repeated momenta") {
  RandomStream random(1, 1);
  for (const ThreeVector& spread : {ThreeVector{1, 1, 1}, {1, 1, 0}, {0, 0, 1}, {1, 1e-7, 1e-7}}) {
    for (int i = 0; i < 100; ++i) {
      auto momenta = random_momenta(random, 1 + random.below(12), spread);
      if (i % 5 == 0) std::fill_n(momenta.begin(), momenta.size() / 2, momenta.back());
      REQUIRE(norm(thrust_vector(momenta)) == near(by_all_signs(momenta), 2e-12));
    }
  }
  for (int i = 0; i < 20; ++i) {
    const auto momenta = random_momenta(random, 120, {1, 1, 1});
    REQUIRE(norm(thrust_vector(momenta)) == near(by_all_planes(momenta), 2e-12));
  }
}

TEST_CASE("thrust is the global maximum for jets among soft momenta, where it lies near a local one") {
  RandomStream random(1, 2);
  for (int i = 0; i < 400; ++i) {
    const double softness = log_uniform(random, 1e-4, 0.3);
    auto momenta = random_momenta(random, 3 + random.below(40), {softness, softness, softness});
    const auto jets = random_momenta(random, 2 + random.below(3), {1, 1, 1});
    momenta.insert(momenta.end(), jets.begin(), jets.end());
    REQUIRE(norm(thrust_vector(momenta)) == near(by_all_planes(momenta), 2e-12));
  }
}

TEST_CASE("momenta of nothing add nothing to thrust") {
  CHECK(norm(thrust_vector(std::vector<FourVector>(9))) == 0);
  std::vector<FourVector> momenta(12);
  momenta[3].p = {3, 0, 0};
  momenta[7].p = {0, 4, 0};
  CHECK(norm(thrust_vector(momenta)) == near(5));
}
