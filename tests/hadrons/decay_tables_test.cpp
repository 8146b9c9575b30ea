#include "darkshower/hadrons/decay_tables.hpp"

#include <map>

#include "darkshower/event/particle_codes.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

using Shares = std::map<std::array<int, 2>, double>;

HadronConfig mesons_of(int nf, double pion, double rho) {
  return {.nf = nf, .pion_masses = {pion}, .rho_masses = {rho}, .constituent_masses = {pion / 2}};
}

std::map<int, Shares> shares_in(const HadronConfig& hadrons, const detail::DecayConfig& decays) {
  std::map<int, Shares> found;
  for (const detail::DecayTable& table : detail::decay_tables(hadrons, decays)) {
    Shares& shares = found[table.meson.code];
    for (const auto& [share, products] : table.channels) shares[products] += share;
  }
  return found;
}

}  // namespace

TEST_CASE("a rho decays to each open flavour alike, and a pion by the squared quark mass") {
  auto shares = shares_in(mesons_of(3, 5, 8), {0.2});
  for (const int code : {4900113, 4900213}) {
    CHECK(shares[code].size() == 5);
    for (const int quark : {1, 2, 3, 4}) CHECK(shares[code][{quark, -quark}] == near(0.2));
  }
  Shares& pion = shares[4900111];
  CHECK(pion == shares[4900211]);
  CHECK_FALSE(pion.contains({5, -5}));
  // The Particle Data Group's ratio of the charm and the strange mass is 11.8.
  CHECK(std::sqrt(pion[{4, -4}] / pion[{3, -3}]) == near(11.8, 0.02));
  CHECK(pion[{codes::unseen, codes::unseen}] == 0.2);
}

TEST_CASE("a flavour opens where its two lightest hadrons fit") {
  CHECK_FALSE(shares_in(mesons_of(2, 2 * 5.279, 11), {0})[4900111].contains({5, -5}));
  CHECK(shares_in(mesons_of(2, 10.6, 11), {0})[4900111][{5, -5}] > 0.9);
  CHECK_FALSE(shares_in(mesons_of(2, 2 * 1.864, 5), {0})[4900111].contains({4, -4}));
  CHECK(mentions(refusal_of([] { shares_in(mesons_of(2, 0.5, 0.9), {0.5}); }), "pion 4900111 to quarks is closed"));
  CHECK(shares_in(mesons_of(2, 0.5, 0.9), {1})[4900111].size() == 1);
}

TEST_CASE("with r_inv by flavour, only diagonal mesons decay") {
  auto shares = shares_in(mesons_of(12, 10, 14), {});
  CHECK((shares[4900211].empty() && shares[4900213].empty()));
  CHECK(shares[4900113][{1, -1}] == near(0.2));
}

TEST_CASE("a rho decays to two pions as the structure constants of the flavour group say") {
  // Isospin: rho+ -> pi+ pi0, and rho0 -> pi+ pi-.
  auto shares = shares_in(mesons_of(2, 10, 25), {0.3});
  CHECK(shares[4900213] == Shares{{{4900211, 4900111}, 1}});
  CHECK(shares[4900113] == Shares{{{4900211, -4900211}, 1}});
  // SU(3): of rho+, a third goes to K+ K0bar.
  CHECK(shares_in(mesons_of(3, 10, 25), {0.3})[4900213][{4900211, -4900211}] == near(1.0 / 3));
  // One flavour has only two equal pions to offer.
  CHECK(shares_in(mesons_of(1, 10, 25), {0.3})[4900113].contains({1, -1}));
}

TEST_CASE("any spectrum gives whole tables of open channels, whose dark products have tables too") {
  for (std::uint64_t trial = 0; trial < 300; ++trial) {
    RandomStream random(11, trial);
    HadronConfig config = mesons_of(1 + static_cast<int>(random.below(8)), 2, 3);
    config.separate_flavours = random.below(2) == 0;
    config.vector_probability = random.below(3) / 2.0;
    const int kinds = config.separate_flavours ? config.nf * (config.nf + 1) / 2 : std::min(config.nf, 2);
    config.pion_masses.resize(kinds);
    config.rho_masses.resize(kinds);
    for (double& mass : config.pion_masses) mass = log_uniform(random, 1, 10);
    for (double& mass : config.rho_masses) mass = log_uniform(random, 2, 30);
    const auto tables = detail::decay_tables(config, {random.uniform(), 7});
    std::map<int, double> masses;
    for (const detail::DecayTable& table : tables) CHECK(masses.emplace(table.meson.code, table.meson.mass).second);
    for (const detail::DecayTable& table : tables) {
      double total = 0;
      for (const auto& [share, products] : table.channels) {
        total += share;
        const bool is_to_pions = detail::is_meson_code(products[0]);
        CHECK(table.lifetime == (is_to_pions ? 0 : 7));
        if (is_to_pions) CHECK(masses.at(std::abs(products[0])) + masses.at(std::abs(products[1])) < table.meson.mass);
      }
      CHECK(total == near(1));
    }
  }
}
