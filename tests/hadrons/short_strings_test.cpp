#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "strings.hpp"
#include "support.hpp"

using namespace darkshower;
using Outcome = ColourString::Outcome;

TEST_CASE("a short string makes two mesons, isotropic but damped in pT") {
  HadronConfig config = plain_hadrons();
  config.vector_probability = 0;
  Mean sin2;
  repeat(bare_string(3.4), config, 20'000, 1, [&](const Event& event) {
    REQUIRE((event.hadrons.size() == 2 && event.strings.front().outcome == Outcome::short_string));
    sin2.add(norm2(cross(unit(event.hadrons.front().momentum.p), {0, 0, 1})));
  });
  using Quadrature = boost::math::quadrature::gauss_kronrod<double, 31>;
  const auto density = [](double cos) { return std::exp(-(1.7 * 1.7 - 1) * (1 - cos * cos) / 2); };
  const double expected = Quadrature::integrate([&](double cos) { return (1 - cos * cos) * density(cos); }, 0.0, 1.0) /
                          Quadrature::integrate(density, 0.0, 1.0);
  CHECK(std::abs(sin2.value() - expected) < 4 * sin2.error());
}

TEST_CASE("a light string makes one meson of its own flavours, and trades with the nearest string") {
  Event partons = string_of({{-50, 5, 0}, {-50, -5, 0}});
  add_string(partons, {{0, 0.4, 20}, {0, -0.4, 20}});
  add_string(partons, {{0, 5, 30}, {0, -5, 30}});
  Mean vectors;
  repeat(partons, plain_hadrons(), 2000, 1, [&](const Event& event) {
    const ColourString& light = event.strings[1];
    const Hadron& meson = event.hadrons[light.first_hadron];
    REQUIRE((light.outcome == Outcome::light_string && light.hadron_count == 1 && light.recoiler == 2));
    REQUIRE((meson.quark == 1 && meson.antiquark == 2));
    vectors.add(meson.is_vector() ? 1 : 0);
    FourVector recoiler;
    for (const Hadron& hadron : std::span(event.hadrons).subspan(event.strings[2].first_hadron)) {
      recoiler += hadron.momentum;
    }
    REQUIRE(recoiler.mass() == near(10, 1e-10));
    REQUIRE(recoiler.p.z + meson.momentum.p.z == near(100));
  });
  CHECK(std::abs(vectors.value() - 0.75) < 4 * vectors.error());
}

TEST_CASE("strings that cannot each make a meson are joined") {
  Event partons;
  for (const double x : {-0.4, 0.0, 0.4}) add_string(partons, {{x, 0.3, 0}, {x, -0.3, 0}});
  for (Parton& parton : partons.partons) parton.flavour = parton.flavour > 0 ? 1 : -1;
  // 2.6 GeV in all.
  repeat(partons, plain_hadrons(), 100, 1, [&](const Event& event) {
    int joins = 0;
    for (const ColourString& string : event.strings) joins += string.joins;
    REQUIRE((event.hadrons.size() == 2 && joins + event.strings.size() == 3));
  });
}

TEST_CASE("a rho far heavier than the pion does not turn a long string into two mesons") {
  HadronConfig config = plain_hadrons();
  config.rho_masses = {20};
  repeat(bare_string(1e5), config, 500, 1,
         [&](const Event& event) { REQUIRE(event.strings.front().outcome == Outcome::fragmented); });
}
