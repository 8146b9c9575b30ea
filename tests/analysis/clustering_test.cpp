#include "darkshower/analysis/clustering.hpp"

#include <hwy/targets.h>

#include <fastjet/ClusterSequence.hh>
#include <numbers>
#include <string>
#include <vector>

#include "darkshower/analysis/neighbours/plugin.hpp"
#include "darkshower/analysis/neighbours/tiles.hpp"
#include "darkshower/coupling/running.hpp"
#include "darkshower/shower/generator.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

using Momenta = std::vector<FourVector>;

ThreeVector any_vector(RandomStream& random) {
  return {random.uniform() - 0.5, random.uniform() - 0.5, random.uniform() - 0.5};
}

Momenta scattered(RandomStream& random, int count) {
  Momenta momenta(count);
  for (FourVector& k : momenta) {
    k = FourVector::on_shell(log_uniform(random, 1e-3, 1e3) * any_vector(random), random.below(2));
  }
  return momenta;
}

/// Jets within jets, down to angles whose 1 - cos rounds to zero or under it.
Momenta collinear(RandomStream& random, int count) {
  Momenta momenta = scattered(random, count);
  for (int i = 2; i < count; ++i) {
    const ThreeVector direction = unit(momenta[random.below(i)].p);
    const double angle = random.below(4) == 0 ? 0 : log_uniform(random, 1e-10, 1);
    momenta[i] = FourVector::on_shell(log_uniform(random, 0.1, 10) * (direction + angle * any_vector(random)), 0);
  }
  return momenta;
}

/// Small whole numbers give equal angles, equal energies, twins, and momenta at rest or of nothing.
Momenta tied(RandomStream& random, int count) {
  const int range = 1 + static_cast<int>(random.below(3));
  const auto whole = [&] { return static_cast<double>(random.below(2 * range + 1)) - range; };
  Momenta momenta(count);
  for (FourVector& k : momenta) k = FourVector::on_shell({whole(), whole(), whole()}, random.below(2));
  return momenta;
}

/// Each has two neighbours that differ only by rounding.
Momenta ring(RandomStream& /*random*/, int count) {
  Momenta momenta(count);
  for (int i = 0; i < count; ++i) {
    const double phi = 2 * std::numbers::pi * i / count;
    momenta[i] = {{std::cos(phi), std::sin(phi), 0}, 1};
  }
  return momenta;
}

std::vector<fastjet::PseudoJet> inputs_of(const Momenta& momenta) {
  std::vector<fastjet::PseudoJet> inputs;
  for (const FourVector& k : momenta) inputs.emplace_back(k.p.x, k.p.y, k.p.z, k.e);
  return inputs;
}

/// The number of steps before the first that differs in any bit.
std::size_t equal_steps(const fastjet::ClusterSequence& a, const fastjet::ClusterSequence& b) {
  const auto same = [](const auto& x, const auto& y) {
    return x.parent1 == y.parent1 && x.parent2 == y.parent2 && x.child == y.child && x.jetp_index == y.jetp_index &&
           x.dij == y.dij && x.max_dij_so_far == y.max_dij_so_far;
  };
  return std::mismatch(a.history().begin(), a.history().end(), b.history().begin(), b.history().end(), same).first -
         a.history().begin();
}

void require_same_history(const Momenta& momenta, const fastjet::JetDefinition& plain,
                          const detail::SphericalPlugin& plugin) {
  const fastjet::ClusterSequence expected(inputs_of(momenta), plain);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    INFO(plain.description(), " with ", std::string(hwy::TargetName(target)));
    hwy::SetSupportedTargetsForTest(target);
    const fastjet::ClusterSequence found(inputs_of(momenta), fastjet::JetDefinition(&plugin));
    hwy::SetSupportedTargetsForTest(0);
    REQUIRE(equal_steps(found, expected) == 2 * momenta.size());
  }
}

void require_same_histories(const Momenta& momenta, RandomStream& random) {
  fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  require_same_history(momenta, {fastjet::ee_kt_algorithm}, {});
  require_same_history(momenta, {fastjet::ee_genkt_algorithm, 4, 0.0}, {4, 0});
  for (const double power : {-1.0, 0.0, 1.0, 3 * random.uniform() - 1}) {
    // The whole numbers of `tied` make right angles.
    const double radius = random.below(4) == 0 ? std::numbers::pi / 2 : log_uniform(random, 0.01, 6);
    require_same_history(momenta, {fastjet::ee_genkt_algorithm, radius, power}, {radius, power});
  }
}

/// Soft particles at all rapidities, two along the beams, and a few jets.
Momenta collision(RandomStream& random, int count) {
  Momenta momenta{{{0, 0, 50}, 50}, {{0, 0, -70}, 70}};
  const auto add = [&](double pt, double rapidity, double azimuth) {
    const ThreeVector way{std::cos(azimuth), std::sin(azimuth), std::sinh(rapidity)};
    momenta.push_back(FourVector::on_shell(pt * way, 0.14 * random.below(2)));
  };
  for (int jets = static_cast<int>(random.below(5)); jets > 0; --jets) {
    // Some lie across the end of the azimuth.
    const ThreeVector axis{5 * random.uniform() - 2.5, random.below(3) == 0 ? 0 : 6.3 * random.uniform(), 0};
    for (int i = 0; i < count / 10; ++i) {
      const ThreeVector at = axis + log_uniform(random, 0.01, 3) * any_vector(random);
      add(log_uniform(random, 0.3, 60), at.x, at.y);
    }
  }
  while (std::ssize(momenta) < count)
    add(log_uniform(random, 0.05, 3), 16 * random.uniform() - 8, 6.3 * random.uniform());
  return momenta;
}

/// The pT of each jet above `min_pt`, with its inputs in the order of its tree.
std::vector<std::pair<double, std::vector<int>>> jets_above(double min_pt, const Clustering& tree) {
  std::vector<std::pair<double, std::vector<int>>> jets;
  for (const int node : tree.inclusive_jets()) {
    const double pt = std::hypot(tree.momentum(node).p.x, tree.momentum(node).p.y);
    if (pt > min_pt) tree.append_input_nodes(node, jets.emplace_back(pt, std::vector<int>()).second);
  }
  return jets;
}

int nearest_of_all(const std::vector<detail::TiledJet>& jets, int slot) {
  const ThreeVector& from = jets[slot].direction;
  detail::Least nearest;
  for (int other = 0; other < std::ssize(jets); ++other) {
    const ThreeVector& to = jets[other].direction;
    const double angle = 1 - from.x * to.x - from.y * to.y - from.z * to.z;
    if (other != slot && angle < nearest.value) nearest = {angle, other};
  }
  return nearest.slot;
}

}  // namespace

TEST_CASE("the fast search gives FastJet's history on every instruction set, with ties and collinear momenta") {
  RandomStream random(2, 1);
  for (const auto make : {scattered, collinear, tied, ring}) {
    for (int i = 0; i < 150; ++i) {
      // One in fifteen is large enough for many tiles.
      const int count = static_cast<int>(i % 15 == 0 ? log_uniform(random, 200, 1500) : log_uniform(random, 1, 150));
      INFO(count, " momenta in sample ", i);
      require_same_histories(make(random, count), random);
    }
  }
}

TEST_CASE("the fast search gives FastJet's history for showers") {
  ShowerConfig shower;
  shower.theory.nf = 0;
  shower.theory.quark_masses.clear();
  shower.cutoff = 0.5;
  RandomStream random(2, 2);
  for (const double energy : {10.0, 100.0, 1e3, 2e4}) {
    Generator generator({.decay = Decay::gg, .energy = energy}, shower, make_fixed_coupling(1), 3);
    for (int number = 0; number < 3; ++number) {
      Event event;
      generator.generate(number, event);
      Momenta momenta;
      for (const Parton& parton : event.partons) momenta.push_back(parton.momentum);
      require_same_histories(momenta, random);
    }
  }
}

TEST_CASE("anti-kt that stops early has all of FastJet's hard jets, to the last bit") {
  RandomStream random(2, 5);
  std::size_t hard = 0;
  std::size_t left_out = 0;
  for (int i = 0; i < 600; ++i) {
    const Momenta momenta = collision(random, static_cast<int>(log_uniform(random, 64, 1000)));
    JetConfig jets{.algorithm = JetAlgorithm::antikt};
    jets.radius = log_uniform(random, 0.1, 5);
    const Clustering whole(momenta, jets.algorithm, jets.radius);
    const auto all = jets_above(0, whole);
    // Just under a jet's pT, a bound that is too tight would lose that jet.
    const double close = 0.9999 * all[random.below(std::min<std::size_t>(all.size(), 8))].first;
    for (const double min_pt : {0.0, close, log_uniform(random, 5, 500)}) {
      INFO(momenta.size(), " momenta in sample ", i, ", above ", min_pt);
      jets.min_hardness = min_pt;
      const Clustering early = Clustering::of_hard_jets(momenta, jets);
      REQUIRE(jets_above(min_pt, early) == jets_above(min_pt, whole));
      hard += min_pt > 0 ? jets_above(min_pt, early).size() : 0;
      left_out += whole.inclusive_jets().size() - early.inclusive_jets().size();
    }
  }
  CHECK(hard > 2000);
  CHECK(left_out > 2000);
}

TEST_CASE("tiles give the nearest of more jets than FastJet's own search could cluster in a test") {
  RandomStream random(2, 4);
  for (const auto make : {scattered, collinear, ring}) {
    std::vector<detail::TiledJet> jets;
    for (const FourVector& k : make(random, 60'000)) jets.push_back({unit(k.p)});
    const int count = static_cast<int>(jets.size());
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      detail::JetTiles tiles;
      tiles.assign(jets);
      hwy::SetSupportedTargetsForTest(0);
      for (int slot = 0; slot < count; slot += 97) {
        INFO("slot ", slot, " with ", std::string(hwy::TargetName(target)));
        REQUIRE(tiles.nearest_to(slot).slot == nearest_of_all(jets, slot));
      }
    }
  }
}

TEST_CASE("a clustering has FastJet's jets and resolutions, also for magnitudes that the fast search declines") {
  RandomStream random(2, 3);
  for (const double scale : {1.0, 1e-60, 1e60}) {
    Momenta momenta = scattered(random, 40);
    for (FourVector& k : momenta) k = {scale * k.p, scale * k.e};
    CHECK(detail::SphericalPlugin().can_cluster(momenta) == (scale == 1));
    const Clustering found(momenta, JetAlgorithm::ee_kt, 1);
    const fastjet::ClusterSequence expected(inputs_of(momenta), {fastjet::ee_kt_algorithm});
    for (int count = 1; count < 45; ++count) {
      std::vector<int> nodes;
      for (const auto& jet : expected.exclusive_jets_up_to(count)) nodes.push_back(jet.cluster_hist_index());
      CHECK(found.exclusive_jets(count) == nodes);
      CHECK(found.y_merge(count) == expected.exclusive_ymerge_max(count));
    }
    CHECK(found.jets_resolved_at(1e-4) == expected.n_exclusive_jets_ycut(1e-4));
  }
}
