#include "darkshower/shower/nll/colour_segments.hpp"

#include "support.hpp"

using namespace darkshower;

namespace {

using Edges = std::vector<double>;

/// Colour chains with their segments, and no momenta to speak of.
struct Colours {
  ColourChains chains{{0, 0}};
  detail::nll::ColourSegments segments;

  /// A chain from a quark to an antiquark, or a ring of gluons.
  explicit Colours(const std::vector<int>& flavours) {
    std::vector<Parton> partons;
    partons.reserve(flavours.size());
    const int size = static_cast<int>(flavours.size());
    for (int i = 0; i < size; ++i) {
      partons.push_back({{{0, 0, 1}, 1},
                         0,
                         flavours[i],
                         flavours[i] < 0 ? 0 : i + 1,
                         flavours[i] > 0 ? 0 : (i + size - 1) % size + 1});
    }
    chains.load(partons, size);
    segments.start(chains);
  }

  void emit(int dipole, double rapidity) {
    segments.emit_gluon(chains, dipole, rapidity);
    chains.insert(dipole, true, {}, 0);
  }
  void split(int dipole, bool colour_end, double rapidity) {
    segments.split_gluon(chains, dipole, colour_end, rapidity);
    chains.insert(dipole, colour_end, {}, 1);
  }
  [[nodiscard]] Edges edges(int dipole) const { return {segments.edges(dipole).begin(), segments.edges(dipole).end()}; }
  [[nodiscard]] bool quark_factor(int dipole, double rapidity) const {
    return segments.has_quark_factor(chains, dipole, rapidity);
  }
};

}  // namespace

TEST_CASE("a gluon radiates with Nc/2 only inside the angle of its own emission") {
  Colours colours({1, -1});
  CHECK((colours.edges(0).empty() && colours.quark_factor(0, -7) && colours.quark_factor(0, 7)));
  colours.emit(0, 5);
  CHECK(colours.edges(0) == Edges{0});
  CHECK(colours.edges(2) == Edges{5});
  CHECK((colours.quark_factor(0, 2) && !colours.quark_factor(0, -2)));
  CHECK((colours.quark_factor(2, 4) && !colours.quark_factor(2, 6)));

  SUBCASE("a second gluon outside that cone has a cone of its own") {
    colours.emit(2, -3);
    CHECK(colours.edges(2) == Edges{-3, 5});
    CHECK(colours.edges(3) == Edges{0});
  }
  SUBCASE("one inside it adds no edge") {
    colours.emit(2, 8);
    CHECK(colours.edges(2).empty());
    CHECK(colours.edges(3) == Edges{5});
  }
  SUBCASE("a narrow quark pair has CF inside its own angle, in both dipoles") {
    colours.split(2, true, 9);
    CHECK(colours.edges(3) == Edges{5, 9});
    CHECK(colours.edges(0) == Edges{-9, 0});
  }
  SUBCASE("a wide quark pair leaves no Nc/2 towards the far end") {
    colours.split(2, true, 3);
    CHECK(colours.edges(3).empty());
    CHECK(colours.edges(0) == Edges{-3, 0});
  }
  SUBCASE("the gluon can split in its other dipole") {
    colours.split(0, false, -9);
    CHECK(colours.edges(2) == Edges{5, 9});
    CHECK(colours.edges(0) == Edges{-9, 0});
  }
}

TEST_CASE("only a dipole between a quark and a gluon starts with an edge") {
  const Colours chain({1, 0, 0, -1});
  CHECK((chain.edges(0) == Edges{0} && chain.edges(1).empty() && chain.edges(2) == Edges{0}));
  const Colours ring({0, 0});
  CHECK((ring.edges(0).empty() && !ring.quark_factor(0, 3) && !ring.quark_factor(1, -3)));
}

TEST_CASE("after any branchings the edges rise, and each end has its own colour factor") {
  RandomStream random(1, 1);
  for (int event = 0; event < 300; ++event) {
    Colours colours(event % 2 == 0 ? std::vector{1, -1} : std::vector{0, 0});
    const ColourChains& chains = colours.chains;
    while (chains.size() < 40) {
      const int dipole = static_cast<int>(random.below(chains.size()));
      if (chains[dipole].next == ColourChains::none) continue;
      const double rapidity = 20 * random.uniform() - 10;
      const bool colour_end = random.below(2) == 0;
      if (chains[colour_end ? dipole : chains[dipole].next].flavour == 0 && random.below(3) == 0) {
        colours.split(dipole, colour_end, rapidity);
      } else {
        colours.emit(dipole, rapidity);
      }
    }
    for (int dipole = 0; dipole < chains.size(); ++dipole) {
      if (chains[dipole].next == ColourChains::none) continue;
      const Edges edges = colours.edges(dipole);
      REQUIRE(std::is_sorted(edges.begin(), edges.end()));
      REQUIRE(colours.quark_factor(dipole, 100) == (chains[dipole].flavour != 0));
      REQUIRE(colours.quark_factor(dipole, -100) == (chains[chains[dipole].next].flavour != 0));
    }
  }
}
