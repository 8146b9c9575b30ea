#include "darkshower/shower/nll/first_branching.hpp"
#include "darkshower/shower/nll/kinematics.hpp"
#include "support.hpp"

using namespace darkshower;
using namespace darkshower::detail::nll;
using detail::minkowski;

namespace {

FourVector mix(double x, const FourVector& a, double y, const FourVector& b) {
  return {x * a.p + y * b.p, x * a.e + y * b.e};
}

ThreeVector random_vector(RandomStream& random) {
  return {2 * random.uniform() - 1, 2 * random.uniform() - 1, 2 * random.uniform() - 1};
}

FourVector sum_of(const Daughters& daughters) {
  return daughters[0].momentum() + daughters[1].momentum() + daughters[2].momentum();
}

}  // namespace

TEST_CASE("a branching rescales three partons alike in the singlet's rest frame, and keeps its mass") {
  RandomStream random(1, 1);
  const AzimuthSampler azimuths;
  int vetoed = 0;
  int near_rest = 0;
  for (int count = 0; count < 20'000; ++count) {
    CAPTURE(count);
    const auto some_mass = [&] { return random.below(2) == 0 ? 0 : log_uniform(random, 0.01, 3); };
    const double mass_i = some_mass();
    const double mass_j = some_mass();
    const FourVector p_i = FourVector::on_shell(random_vector(random), mass_i);
    const FourVector p_j = FourVector::on_shell(random_vector(random), mass_j);
    const FourVector others = FourVector::on_shell(random_vector(random), random.uniform());
    const FourVector q = p_i + p_j + others;
    const Total total{mix(1 / q.mass(), q, 0, q), q.mass()};

    // The light-like vectors, from the textbook formulas.
    const double d = 2 * minkowski(p_i, p_j);
    const double s = (d + std::sqrt(d * d - 4 * mass_i * mass_i * mass_j * mass_j)) / 2;
    const double mu_i = mass_i * mass_i / s;
    const double mu_j = mass_j * mass_j / s;
    const FourVector n_i = mix(1 / (1 - mu_i * mu_j), p_i, -mu_i / (1 - mu_i * mu_j), p_j);
    const FourVector n_j = mix(-mu_j / (1 - mu_i * mu_j), p_i, 1 / (1 - mu_i * mu_j), p_j);
    const double a = random.uniform();
    const double b = log_uniform(random, 1e-3, 1);
    const double pair_mass = mass_i == 0 && random.below(2) == 0 ? random.uniform() * std::sqrt(a * b * s) : 0;
    const std::array masses{mass_i + pair_mass, mass_j, pair_mass};

    const Leg i = leg_of(p_i.p, mass_i * mass_i);
    const Leg j = leg_of(p_j.p, mass_j * mass_j);
    const DipoleFrame frame = DipoleFrame::of(i, j);
    REQUIRE(frame.s == near(s, 1e-9));
    const Emission emission{a, b, a * b * frame.s};
    const auto azimuth = azimuths.sample(random);
    const std::optional<Daughters> daughters = frame.is_massless() && pair_mass == 0
                                                   ? massless_branching(i, j, frame, emission, azimuth, total)
                                                   : massive_branching(i, j, frame, emission, azimuth, masses, total);
    const double all_masses = masses[0] + masses[1] + masses[2];
    REQUIRE(daughters.has_value() == (mix(1, others, all_masses, total.velocity).mass() < total.mass));
    vetoed += daughters ? 0 : 1;
    if (!daughters) continue;
    REQUIRE((others + sum_of(*daughters)).mass() == near(total.mass, 1e-11));

    const auto at_rest = [&](const FourVector& k) { return k.boosted_to(q, total.mass).p; };
    const ThreeVector end_i = at_rest(mix(1 - a, n_i, masses[0] * masses[0] / ((1 - a) * s), n_j));
    const ThreeVector end_j = at_rest(mix(masses[1] * masses[1] / ((1 - b) * s), n_i, 1 - b, n_j));
    const double r = norm(at_rest((*daughters)[0].momentum())) / norm(end_i);
    near_rest += r < 0.1 ? 1 : 0;
    REQUIRE(norm(at_rest((*daughters)[0].momentum()) - r * end_i) < 1e-8);
    REQUIRE(norm(at_rest((*daughters)[1].momentum()) - r * end_j) < 1e-8);
    const FourVector k =
        FourVector::on_shell((1 / r) * at_rest((*daughters)[2].momentum()), pair_mass).boosted_from(q, total.mass);
    REQUIRE(std::abs(2 * minkowski(k, n_j) / s - a) + std::abs(2 * minkowski(k, n_i) / s - b) < 1e-6);
  }
  CHECK(vetoed > 10);
  CHECK(near_rest > 100);
}

TEST_CASE("a soft recoil is not lost to rounding") {
  // A gluon of energy w at right angles to a pair at rest. The quarks give it up, so r - 1 = -w/(M velocity^2).
  const double w = 1e-14;
  for (const double mass : {0.0, 0.3}) {
    const Imbalance imbalance{1, 1, w, 1, w, 0};
    const double expected = -w / (1 - 4 * mass * mass);
    if (mass == 0) CHECK(massless_rescaling(imbalance) == near(expected, 1e-9));
    // The energy that keeps a quark on its shell is -(r - 1) m^2/E.
    const auto rescaling = massive_rescaling(imbalance, {0.5, 0.5, w}, {mass, mass, 0});
    CHECK(rescaling.value().extra_energies[0] == near(-expected * mass * mass / 0.5, 1e-9));
  }
}

TEST_CASE("the first branching has its energy fractions, and the harder quark tends to keep its direction") {
  RandomStream random(3, 1);
  const AzimuthSampler azimuths;
  for (int count = 0; count < 5000; ++count) {
    const double mass = count % 2 == 0 ? 0 : random.uniform() / 2;
    const Emission emission{random.uniform(), random.uniform(), 0};
    if (!(three_body_room(emission.a, emission.b, mass * mass) > 0)) continue;
    const ThreeVector p = std::sqrt(0.25 - mass * mass) * unit(random_vector(random));
    const double luck = random.uniform();
    const Daughters after = three_body_decay(leg_of(p, mass * mass), leg_of(-1 * p, mass * mass), mass, emission, luck,
                                             azimuths.sample(random));
    REQUIRE(norm(sum_of(after).p) < 1e-14);
    REQUIRE(std::abs(2 * after[0].energy - (1 - emission.a)) + std::abs(2 * after[1].energy - (1 - emission.b)) <
            1e-12);
    REQUIRE(2 * after[2].energy == near(emission.a + emission.b));
    const double share = 1 / (1 + std::pow(after[1].energy / after[0].energy, 2));
    REQUIRE((luck < share ? angle_between(after[0].velocity, p) : angle_between(after[1].velocity, -1 * p)) < 1e-12);
  }
}
