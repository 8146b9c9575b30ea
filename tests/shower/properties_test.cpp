#include <map>
#include <numbers>
#include <set>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/shower/generator.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

/// Each test runs for both.
ShowerModel either_model() {
  ShowerModel model = ShowerModel::dipole;
  SUBCASE("dipole") {}
  SUBCASE("nll") {
    model = ShowerModel::nll;
  }
  return model;
}

void check_partons(const Event& event, const ShowerConfig& config) {
  const FourVector before = total_momentum(event.singlets.front().hard_partons);
  const FourVector after = total_momentum(event.partons);
  const double tolerance = config.model == ShowerModel::nll ? 1e-11 : 1e-9;
  REQUIRE(norm(after.p - before.p) + std::abs(after.e - before.e) < tolerance * before.e);
  std::map<int, int> net_flavour;
  for (const Parton& parton : event.singlets.front().hard_partons)
    net_flavour[std::abs(parton.flavour)] -= parton.flavour;
  std::set<int> colours;
  std::set<int> anticolours;
  for (const Parton& parton : event.partons) {
    const double mass = parton.is_gluon() ? 0 : config.kinematic_mass(std::abs(parton.flavour));
    const FourVector& k = parton.momentum;
    const bool on_shell = parton.mass == mass && k.e > 0 && std::abs(k.mass2() - mass * mass) < 1e-12 * k.e * k.e;
    const bool coloured = (parton.colour != 0) == (parton.flavour >= 0) &&
                          (parton.anticolour != 0) == (parton.flavour <= 0) && parton.colour != parton.anticolour;
    const bool new_tags = (parton.colour == 0 || colours.insert(parton.colour).second) &&
                          (parton.anticolour == 0 || anticolours.insert(parton.anticolour).second);
    REQUIRE((on_shell && coloured && new_tags));
    net_flavour[std::abs(parton.flavour)] += parton.flavour;
  }
  REQUIRE(colours == anticolours);
  for (const auto& flavour : net_flavour) REQUIRE(flavour.second == 0);
}

void check_history(const Event& event, const ShowerConfig& config) {
  REQUIRE(event.history.size() + event.singlets.front().hard_partons.size() == event.partons.size());
  std::map<int, double> last_energy;
  double previous = event.singlets.front().start_scale;
  for (const Branching& step : event.history) {
    const int flavour = std::abs(step.emitted_after.flavour);
    const bool ordered = step.pt <= previous * (1 + 1e-9) && step.pt >= config.cutoff * (1 - 1e-9);
    const bool open = flavour == 0 || (config.gluon_splitting && step.pt >= config.theory.mass(flavour) * (1 - 1e-9));
    REQUIRE((ordered && open && step.xi > 0 && step.xi < 1));
    previous = step.pt;
    last_energy[step.radiator] = step.radiator_after.momentum.e;
    last_energy[step.emitted] = step.emitted_after.momentum.e;
    last_energy[step.recoiler] = step.recoiler_after.momentum.e;
  }
  for (const auto& last : last_energy) REQUIRE(last.second == event.partons[last.first].momentum.e);
}

double random_mass(RandomStream& random, double cutoff, double energy) {
  switch (random.below(5)) {
    case 0:
      return energy / 2 * (1 - log_uniform(random, 1e-12, 1e-1));
    case 1:
      return cutoff * (1 + (random.uniform() - 0.5) * log_uniform(random, 1e-12, 1));
    case 2:
      return log_uniform(random, 1e-3 * cutoff, energy);
    case 3:
      return cutoff;
    default:
      return 0;
  }
}

struct RandomRun {
  ProcessConfig process;
  ShowerConfig shower;
  CouplingConfig coupling;
};

RandomRun random_run(RandomStream& random) {
  const auto coin = [&] { return random.below(4) != 0; };
  const int nc = 2 + static_cast<int>(random.below(coin() ? 4 : 30));
  const double cutoff = log_uniform(random, 1e-3, 1e3);
  const double ratio = coin() ? log_uniform(random, 2.5, 1e8) : (random.below(2) == 0 ? 1e8 : 0.999999e12);
  Theory theory{nc, static_cast<int>(random.below(7 * nc))};
  const double common = random_mass(random, cutoff, ratio * cutoff);
  const bool degenerate = random.below(2) == 0;
  for (int i = 0; i < theory.nf; ++i) {
    theory.quark_masses.push_back(degenerate ? common : random_mass(random, cutoff, ratio * cutoff));
  }
  // Weak enough for a few thousand partons at most.
  const double alpha = log_uniform(random, 0.03, 1) * std::min(8.0, 90 / std::pow(std::log(ratio), 2)) / nc;
  const std::array backends{"exact", "exact", "exact", "one_loop", "fixed", "patched", "pdg"};
  CouplingConfig coupling{.backend = backends[random.below(backends.size())], .alpha = alpha};
  if (coupling.backend != "fixed") coupling.at_scale = 2 * cutoff;
  ShowerConfig shower{theory, cutoff, 0, coin(), coin(), coin(), true};
  if (!coin()) shower.cmw = coin();
  if (!coin()) shower.scale_factor = log_uniform(random, 0.25, 4);
  return {{coin() ? Decay::qq : Decay::gg, ratio * cutoff}, shower, coupling};
}

/// As from a file: moving, with quarks of two flavours or a ring of gluons, and up to three more gluons.
Singlet random_singlet(RandomStream& random, const ShowerConfig& config) {
  const bool ring = random.below(4) == 0;
  const int size = 2 + static_cast<int>(random.below(4));
  const double momentum = log_uniform(random, 1e-4, 100);
  const FourVector frame = FourVector::on_shell(log_uniform(random, 0.01, 100) * ThreeVector{0.6, 0, 0.8}, 1);
  Singlet singlet;
  for (int i = 0; i < size; ++i) {
    const int side = ring ? 0 : (i == 0 ? 1 : 0) - (i == size - 1 ? 1 : 0);
    const int flavour = side * (1 + static_cast<int>(random.below(config.theory.nf)));
    const double mass = flavour == 0 ? 0 : config.kinematic_mass(std::abs(flavour));
    const ThreeVector p{random.uniform() - 0.5, random.uniform() - 0.5, random.uniform() - 0.5};
    singlet.hard_partons.push_back(
        {FourVector::on_shell(FourVector::on_shell(momentum * p, mass).boosted_from(frame, 1).p, mass), mass, flavour,
         side < 0 ? 0 : i + 1, side > 0 ? 0 : (i + size - 1) % size + 1});
  }
  singlet.start_scale = total_momentum(singlet.hard_partons).mass() / 2;
  return singlet;
}

}  // namespace

TEST_CASE("random theories give events that conserve all they should") {
  const ShowerModel shower_model = either_model();
  std::set<Regime> regimes;
  int showered = 0;
  ShowerStatistics statistics;
  for (std::uint64_t seed = 1; seed <= 1000; ++seed) {
    CAPTURE(seed);
    RandomStream random(seed, 0);
    RandomRun run = random_run(random);
    run.shower.model = shower_model;
    run.process.spin = static_cast<int>(seed % 2);
    const CouplingModel model(run.shower.theory, run.coupling);
    const double hard_scale = run.process.energy / 2;
    const double highest_scale = hard_scale * std::max(1.0, run.shower.scale_factor);
    std::optional<Generator> generator;
    try {
      generator.emplace(run.process, run.shower, model.between(run.shower.cutoff, highest_scale), seed);
    } catch (const ImpossiblePhysics&) {
      continue;
    }
    if (model.largest_alpha(run.shower.cutoff, highest_scale) > 5 * *run.coupling.alpha) continue;
    ++showered;
    regimes.insert(model.regime());
    Event event;
    for (std::uint64_t number = 1; number <= 20; ++number) {
      statistics += generator->generate(number, event);
      check_partons(event, run.shower);
      check_history(event, run.shower);
    }
  }
  CHECK(showered > 600);
  CHECK(regimes.size() >= 4);
  CHECK(statistics.largest_weight <= 1);
  CHECK(statistics.largest_weight > 0.99);
}

TEST_CASE("moving singlets of several partons conserve all they should") {
  const ShowerConfig config{.theory = {3, 4, {0, 0.5, 3, 20}},
                            .cutoff = 1e-2,
                            .hard_scale = 1000,
                            .record_history = true,
                            .model = either_model()};
  Shower shower(config, make_fixed_coupling(0.15));
  ShowerStatistics statistics;
  Event event;
  for (std::uint64_t number = 1; number <= 5000; ++number) {
    CAPTURE(number);
    RandomStream random(1, number);
    event.singlets = {random_singlet(random, config)};
    event.singlets.front().spin = static_cast<int>(number % 2);
    statistics += shower.evolve(event, random);
    check_partons(event, config);
    check_history(event, config);
  }
  CHECK(statistics.partons > 30'000);
  CHECK(statistics.largest_weight <= 1);
}

TEST_CASE("an event depends on its seed and number alone") {
  const auto make = [model = either_model()](std::uint64_t seed) {
    return Generator({Decay::qq, 1000}, {.theory = {3, 5}, .cutoff = 1, .model = model}, make_fixed_coupling(0.5),
                     seed);
  };
  const auto fingerprint = [](Generator& generator, std::uint64_t number) {
    Event event;
    generator.generate(number, event);
    return event.partons.back().momentum.e;
  };
  Generator fresh = make(7);
  Generator used = make(7);
  Generator other = make(8);
  for (std::uint64_t number = 1; number < 50; ++number) fingerprint(used, number);
  CHECK(fingerprint(used, 3) == fingerprint(fresh, 3));
  CHECK(fingerprint(other, 3) != fingerprint(fresh, 3));
  other = used;
  CHECK(fingerprint(other, 3) == fingerprint(fresh, 3));
}

TEST_CASE("a start under the hard scale gives the shower of that start") {
  // The no-branching probability of gg at fixed alpha from pT = 3 to 1, by the midpoint rule.
  double exponent = 0;
  for (int i = 0; i < 1000; ++i) {
    const double r = std::pow(3, (i + 0.5) / 1000) / 100;
    const auto primitive = [](double xi) { return -2 * std::log(1 - xi) - xi - xi * xi / 2 - xi * xi * xi / 3; };
    exponent += 0.1 / (2 * std::numbers::pi) * 6 * (primitive(1 - r) - primitive(r)) * t_of(3) / 1000;
  }
  Shower shower({.theory = {3, 0}, .cutoff = 1, .hard_scale = 777}, make_fixed_coupling(0.1));
  Event event;
  event.singlets = {{{{{{0, 0, 50}, 50}, 0, 0, 1, 2}, {{{0, 0, -50}, 50}, 0, 0, 2, 1}}, 3}};
  const int events = 100'000;
  double quiet = 0;
  RandomStream random(1, 1);
  for (int i = 0; i < events; ++i) quiet += shower.evolve(event, random).partons == 2 ? 1 : 0;
  const double expected = std::exp(-exponent);
  CHECK(std::abs(quiet / events - expected) < 4 * std::sqrt(expected * (1 - expected) / events));
}

TEST_CASE("closed dipoles draw few trials") {
  const CouplingModel model({3, 9}, {.lambda = 10});
  Generator generator({Decay::qq, 1000}, {.theory = model.theory(), .cutoff = 0.1}, model.between(0.1, 500), 1);
  Event event;
  ShowerStatistics statistics;
  for (std::uint64_t number = 1; number <= 50; ++number) statistics += generator.generate(number, event);
  CHECK(statistics.trials < 2 * statistics.partons);
}
