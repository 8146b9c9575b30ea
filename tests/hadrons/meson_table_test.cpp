#include "darkshower/hadrons/meson_table.hpp"

#include <map>

#include "darkshower/hadrons/string_model.hpp"
#include "support.hpp"

using namespace darkshower;
using detail::MesonTable;

namespace {

HadronConfig three_flavours() {
  return {.nf = 3, .pion_masses = {2, 3}, .rho_masses = {6.2}, .constituent_masses = {2}};
}

std::string key_refused(void (*change)(HadronConfig&)) {
  HadronConfig config = three_flavours();
  change(config);
  try {
    config.validate();
  } catch (const InputError& error) {
    return error.key();
  }
  return "";
}

}  // namespace

TEST_CASE("mesons have Pythia's codes") {
  HadronConfig config = three_flavours();
  const auto identity = [&](int quark, int antiquark, bool vector) {
    const Hadron meson = MesonTable(config).meson(quark, antiquark, vector);
    CHECK((meson.is_dark_meson() && meson.is_vector() == vector && meson.is_diagonal() == (quark == antiquark)));
    return std::pair(meson.code, meson.mass);
  };
  CHECK(identity(3, 3, false) == std::pair(4900111, 2.0));
  CHECK(identity(3, 2, false) == std::pair(4900211, 3.0));
  CHECK(identity(1, 3, true) == std::pair(-4900213, 6.2));
  config.separate_flavours = true;
  config.pion_masses = {11, 21, 22, 31, 32, 33};
  CHECK(identity(2, 3, false) == std::pair(-4900321, 32.0));
  CHECK(identity(3, 1, false) == std::pair(4900311, 31.0));
  CHECK(identity(2, 2, true) == std::pair(4900223, 6.2));
  for (const int other : {4900101, 4900021, 4900023, 4900121, 4900112, 4900991, 4901114, 111}) {
    CHECK_FALSE(Hadron{.code = other}.is_dark_meson());
  }
}

TEST_CASE("flavours and spins follow their weights, less the refused pseudoscalar") {
  HadronConfig config = three_flavours();
  config.flavour_weights = {1, 0.5, 2};
  config.vector_probability = 0.4;
  config.eta_probability = 0.25;
  const MesonTable mesons(config);
  RandomStream random(2, 1);
  constexpr int draws = 200'000;
  for (const int neighbour : {2, 3}) {
    std::map<std::pair<int, bool>, int> counts;
    for (int i = 0; i < draws; ++i) {
      const Hadron meson = mesons.draw_meson(neighbour, mesons.draw_flavour(neighbour, random), random);
      ++counts[{meson.antiquark, meson.is_vector()}];
    }
    REQUIRE(counts.size() == 6);
    const double total = neighbour == 3 ? 3.5 - 2 * 0.6 * 0.75 : 3.5;
    for (const auto& [kind, count] : counts) {
      const double spin = kind.second ? 0.4 : (neighbour == 3 && kind.first == 3 ? 0.6 * 0.25 : 0.6);
      const double expected = draws * config.flavour_weights[kind.first - 1] * spin / total;
      const double pull = (count - expected) / std::sqrt(expected);
      CHECK(std::abs(pull) < 4);
    }
  }
}

TEST_CASE("the lightest pair holds only mesons that are made") {
  HadronConfig config = three_flavours();
  const auto least = [&](int quark, int antiquark) {
    return detail::mass_of(MesonTable(config).lightest_pair(quark, antiquark));
  };
  CHECK(least(3, 3) == 4);
  CHECK(least(1, 2) == 5);
  config.eta_probability = 0;
  CHECK(least(3, 3) == 6);
  CHECK(least(0, 0) == 4);
  config.flavour_weights = {0, 0, 1};
  CHECK(least(0, 0) == 12.4);
  config.vector_probability = 1;
  CHECK(least(1, 2) == 12.4);
}

TEST_CASE("the two tunes have Pythia's values") {
  HadronConfig config = three_flavours();
  const auto check_tune = [&](double a, double b, double power, double sigma, double stop_mass) {
    const detail::StringModel model(config);
    CHECK(model.a == a);
    CHECK(model.b == near(b));
    CHECK(model.z_power(2) == near(power));
    CHECK(model.sigma == near(sigma));
    CHECK(model.stop_mass == near(stop_mass));
  };
  check_tune(0.3, 0.2, 1.8, 1, 3);
  config.tune = HadronTune::scaled_qcd;
  check_tune(0.68, 0.98 / 64, 1, 0.335 * 8, 0.8 * 8);
}

TEST_CASE("a bad spectrum or string is refused by its key") {
  CHECK(key_refused([](HadronConfig&) {}).empty());
  CHECK(key_refused([](HadronConfig& c) { c.nf = 0; }) == "theory.nf");
  CHECK(key_refused([](HadronConfig& c) { c.pion_masses = {2, 0}; }) == "hadrons.pion_mass");
  CHECK(key_refused([](HadronConfig& c) { c.rho_masses = {1, 2, 3}; }) == "hadrons.rho_mass");
  CHECK(key_refused([](HadronConfig& c) { c.separate_flavours = true; }) == "hadrons.pion_mass");
  CHECK(key_refused([](HadronConfig& c) { c.constituent_masses = {}; }) == "hadrons.constituent_mass");
  CHECK(key_refused([](HadronConfig& c) { c.flavour_weights = {0}; }) == "hadrons.flavour_weights");
  CHECK(key_refused([](HadronConfig& c) { c.r = {1, 1}; }) == "hadrons.r");
  CHECK(key_refused([](HadronConfig& c) { c.b = NAN; }) == "hadrons.b");
  CHECK(key_refused([](HadronConfig& c) {
          c.nf = 1;
          c.vector_probability = c.eta_probability = 0;
        }) == "hadrons.eta_probability");
}
