#include "darkshower/shower/dipole/kinematics.hpp"

#include "darkshower/shower/azimuth_sampler.hpp"
#include "darkshower/shower/dipole/kernels.hpp"
#include "support.hpp"

using namespace darkshower;

TEST_CASE("without masses the phase space is r < xi < 1 - r") {
  RandomStream random(1, 1);
  for (int i = 0; i < 20'000; ++i) {
    const double r = log_uniform(random, 1e-3, 1);
    const double y = 1.1 * random.uniform();
    REQUIRE((BranchingKinematics(1, r * r / (y * (1 - y)), y, {}).room() > 0) == (y > r && y < 1 - r));
  }
}

TEST_CASE("a branching has the virtuality and energy share asked for, at any boost, and lies inside the trial range") {
  RandomStream random(2, 1);
  const AzimuthSampler azimuths;
  int allowed = 0;
  for (int i = 0; i < 40'000; ++i) {
    const double angle = log_uniform(random, 1e-11, 3);
    const auto random_mass2 = [&] {
      return random.uniform() < 0.5 ? 0 : std::pow(angle * log_uniform(random, 0.01, 3), 2);
    };
    const double radiator_mass2 = random_mass2();
    const double emitted_mass2 = radiator_mass2 == 0 ? 1e-3 * random_mass2() : 0;
    const BranchingMasses masses{radiator_mass2, random_mass2(), radiator_mass2 + emitted_mass2, emitted_mass2};
    const ThreeVector axis = unit({0.3, -0.5, random.uniform() - 0.5});
    Leg radiator = Leg::from(axis, masses.radiator);
    Leg recoiler = Leg::from(log_uniform(random, 0.2, 5) * (std::cos(angle) * axis + across(axis, std::sin(angle), 0)),
                             masses.recoiler);
    const double dipole = twice_dot(radiator, recoiler);
    const double reach = dipole_reach(radiator, recoiler);
    const double y = log_uniform(random, 1e-2, 1);
    const double virtuality = dipole * log_uniform(random, 1e-2, 1.5);
    const BranchingKinematics kinematics(dipole, virtuality, y, masses);
    if (kinematics.room() <= 0) continue;
    ++allowed;
    REQUIRE(std::min(y, 1 - y) >= std::sqrt(y * (1 - y) * virtuality / reach));
    // A flavour is open only above its mass.
    REQUIRE(y * (1 - y) * virtuality >= emitted_mass2);

    const FourVector before = radiator.momentum() + recoiler.momentum();
    const auto [cos_phi, sin_phi] = azimuths.sample(random);
    const Leg emitted = kinematics.apply(radiator, recoiler, cos_phi, sin_phi);
    const FourVector after = radiator.momentum() + recoiler.momentum() + emitted.momentum();
    REQUIRE(norm(after.p - before.p) + std::abs(after.e - before.e) < 1e-11);
    // Directions are held to 1e-16, which is all that limits the invariants.
    const double precision = 1e-10 + 1e-13 / angle;
    const double pair = twice_dot(radiator, emitted);
    REQUIRE(pair + 2 * emitted_mass2 == near(virtuality, precision));
    const double emitted_energy = pair + twice_dot(emitted, recoiler) + 2 * masses.emitted;
    const double kept_energy = pair + twice_dot(radiator, recoiler) + 2 * masses.kept;
    REQUIRE(emitted_energy / (emitted_energy + kept_energy) == near(y, precision));
  }
  CHECK(allowed > 5000);
}

TEST_CASE("the azimuth is a uniform point on the unit circle") {
  RandomStream random(3, 1);
  const AzimuthSampler azimuths;
  const int samples = 100'000;
  for (const int harmonic : {1, 2, 256}) {
    double sum = 0;
    for (int i = 0; i < samples; ++i) {
      const auto [cos, sin] = azimuths.sample(random);
      REQUIRE(std::abs(cos * cos + sin * sin - 1) < 1e-15);
      sum += std::cos(harmonic * std::atan2(sin, cos) + 1);
    }
    CHECK(std::abs(sum) < 4 * std::sqrt(samples / 2.0));
  }
}

TEST_CASE("the matrix element is x1^2 + x2^2 without mass, and the eikonal current for a soft gluon") {
  CHECK(kernels::vector_decay(0.3, 0, 0.2, 1) == near(std::pow(0.7 * 1.2, 2) + 0.8 * 0.8));
  // At right angles to quarks of velocity 0.6, 1 - x1 = 1 - x2, and the kernel is 2 v.
  CHECK(kernels::vector_decay(2e-9, 0.16, 1e-9, 1) == near(1.2, 1e-7));
}
