#include "darkshower/formats/lhe/lhe_writer.hpp"

#include <HepMC3/LHEF.h>

#include <sstream>

#include "darkshower/coupling/running.hpp"
#include "darkshower/formats/lhe/lhe_singlets.hpp"
#include "darkshower/hadrons/hadroniser.hpp"
#include "darkshower/shower/generator.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

const ShowerConfig shower{.theory = {3, 12}, .cutoff = 1, .hard_scale = 600};
const HadronConfig hadrons{.nf = 12, .pion_masses = {2, 2.5}, .rho_masses = {4}, .constituent_masses = {1}};

/// What Pythia needs: no dark parton, mesons on the card's mass shells, and for each one mother, whose momentum is
/// the sum of its daughters'. Returns the number of mesons.
int check_hand_off(const LHEF::HEPEUP& record) {
  std::vector<FourVector> daughters(record.NUP + 1);
  FourVector balance;
  int mesons = 0;
  const auto momentum = [&](int i) {
    return FourVector{{record.PUP[i][0], record.PUP[i][1], record.PUP[i][2]}, record.PUP[i][3]};
  };
  for (int i = 0; i < record.NUP; ++i) {
    const std::int64_t code = std::abs(record.IDUP[i]);
    const int mother = record.MOTHUP[i].first;
    daughters[mother] += momentum(i);
    if (std::abs(record.ISTUP[i]) == 1) balance += {record.ISTUP[i] * momentum(i).p, record.ISTUP[i] * momentum(i).e};
    if (code < 4'900'000 || code == 4'900'023) continue;
    ++mesons;
    const std::map<std::int64_t, double> masses{{4900111, 2}, {4900211, 2.5}, {4900113, 4}, {4900213, 4}};
    REQUIRE((masses.contains(code) && record.PUP[i][4] == masses.at(code)));
    REQUIRE(momentum(i).mass() == near(masses.at(code), 1e-8));
    REQUIRE((record.ISTUP[i] == 1 && record.ICOLUP[i] == std::pair(0, 0)));
    REQUIRE((mother > 0 && record.MOTHUP[i].second == mother && record.ISTUP[mother - 1] == 2));
  }
  CHECK(norm(balance.p) + std::abs(balance.e) < 1e-7);
  for (int i = 0; i < record.NUP; ++i) {
    if (record.ISTUP[i] != 2) continue;
    CHECK(norm(daughters[i + 1].p - momentum(i).p) + std::abs(daughters[i + 1].e - momentum(i).e) < 1e-7);
  }
  return mesons;
}

}  // namespace

TEST_CASE("HepMC3's reader takes the Les Houches events of a generated singlet") {
  for (const Decay decay : {Decay::qq, Decay::gg}) {
    Generator generator({decay, 300}, shower, make_fixed_coupling(0.4), 1);
    Hadroniser hadroniser(hadrons);
    std::string text = detail::generated_lhe_opening(300, CrossSection{0.25, 0});
    std::vector<int> counts;
    Event event;
    for (std::uint64_t number = 1; number <= 50; ++number) {
      generator.generate(number, event);
      RandomStream random = hadron_stream(1, number);
      hadroniser.hadronise(event, random);
      detail::append_lhe_event(event, "", text);
      counts.push_back(static_cast<int>(event.hadrons.size()));
    }
    std::istringstream stream(text + detail::lhe_closing);
    LHEF::Reader reader(stream);
    CHECK((reader.heprup.XSECUP == std::vector{0.25} && reader.heprup.EBMUP == std::pair(150.0, 150.0)));
    for (const int count : counts) {
      REQUIRE(reader.readEvent());
      CHECK(reader.hepeup.IDUP[2] == (decay == Decay::gg ? 25 : 4900023));
      CHECK(check_hand_off(reader.hepeup) == count);
    }
    CHECK_FALSE(reader.readEvent());
  }
}

TEST_CASE("HepMC3's reader takes a rewritten event, with its weights and its other particles") {
  const std::string init = "<init>\n2212 2212 6800 6800 0 0 0 0 -4 1\n0.05 0.001 1 7\n</init>\n";
  // One singlet under a resonance and one without, before a Z whose daughters must be renumbered.
  const std::string block = R"(<event npLO="1">
10 7 -0.125 1000 0.0078 0.09
21 -1 0 0 501 502 0 0 500 500 0 0 1
21 -1 0 0 502 501 0 0 -500 500 0 0 -1
4900101 1 1 2 0 0 100 0 0 100 0 0 9
-4900102 1 1 2 0 0 -100 0 0 100 0 0 9
4900023 2 1 2 0 0 0 0 0 700 700 0 9
4900101 1 5 5 0 0 0 350 0 350 0 0 9
-4900101 1 5 5 0 0 0 -350 0 350 0 0 9
23 2 1 2 0 0 0 0 0 100 100 0.5 9
13 1 8 8 0 0 30 40 0 50 0 0 -1
-13 1 8 0 0 0 -30 -40 0 50 0 0 1
<weights> 1.5 2.5 </weights>
</event>
)";
  Event event;
  LheParser(init).parse(block, event);
  find_singlets(event, 0, {{{4900101, 1}, {4900102, 2}}}, shower);
  RandomStream random(1, 1);
  Shower(shower, make_fixed_coupling(0.4)).evolve(event, random);
  Hadroniser(hadrons).hadronise(event, random);
  std::string text = "<LesHouchesEvents version=\"3.0\">\n" + init;
  detail::append_lhe_event(event, block, text);

  std::istringstream stream(text + detail::lhe_closing);
  LHEF::Reader reader(stream);
  REQUIRE(reader.readEvent());
  const LHEF::HEPEUP& record = reader.hepeup;
  CHECK(check_hand_off(record) == event.hadrons.size());
  CHECK(std::vector(record.IDUP.begin(), record.IDUP.begin() + 7) ==
        std::vector<long>{21, 21, 4900023, 23, 13, -13, 4900023});
  CHECK((record.MOTHUP[4] == std::pair(4, 4) && record.MOTHUP[5] == std::pair(4, 0) &&
         record.MOTHUP[6] == std::pair(1, 2)));
  CHECK((record.VTIMUP[3] == 0.5 && record.SPINUP[4] == -1 && record.ICOLUP[1] == std::pair(502, 501)));
  CHECK((record.IDPRUP == 7 && record.XWGTUP == -0.125 && record.weights.back().first == 2.5));
  CHECK(mentions(text, "<event npLO=\"1\">\n"));
}
