#include <numbers>

#include "darkshower/analysis/analysis.hpp"
#include "support.hpp"

using namespace darkshower;
using std::numbers::pi;

namespace {

Parton massless(const ThreeVector& p, int flavour = 0) {
  return {{p, norm(p)}, 0, flavour};
}

Parton at(double pt, double phi, double rapidity = 0) {
  return massless(pt * ThreeVector{std::cos(phi), std::sin(phi), std::sinh(rapidity)});
}

struct Measurer {
  std::vector<Parton> partons;
  AnalysisConfig config = {};

  [[nodiscard]] Distribution distribution(const std::string& name) const {
    AnalysisConfig chosen = config;
    chosen.observables = {name};
    const Analysis analysis(chosen);
    Tally tally = analysis.empty_tally();
    Event event;
    event.partons = partons;
    analysis.analyse(event, tally);
    return tally.distributions.front();
  }
  double operator()(const std::string& name) const { return distribution(name).moments.mean(); }
};

/// The content of the bin that holds (x, y).
double content_at(const Distribution& distribution, double x, double y = 0) {
  const int y_bin = distribution.y_axis() ? distribution.y_axis()->locate(y) : 0;
  return distribution.bins[distribution.index_of(distribution.x_axis().locate(x), y_bin)].sumw;
}

const std::vector<Parton> triangle{massless({3, 0, 0}, 1), massless({0, 4, 0}), massless({-3, -4, 0}, -1)};

}  // namespace

TEST_CASE("event shapes of a 3-4-5 triangle, at rest and boosted") {
  for (const double momentum : {0.0, 3.0}) {
    Measurer measure{triangle};
    for (Parton& parton : measure.partons) {
      parton.momentum = parton.momentum.boosted_from(FourVector::on_shell({momentum, 0, momentum}, 1), 1);
    }
    CHECK(measure("n_partons") == 3);
    CHECK(measure("n_quarks") == 2);
    CHECK(measure("n_jets") == 3);
    CHECK(measure("x_max") == near(10.0 / 12));
    CHECK(measure("one_minus_thrust") == near(1.0 / 6));
    CHECK(measure("c_parameter") == near(0.6));
    CHECK(measure("broadening") == near(0.2));
    CHECK(measure("sphericity") == near(1.5 * (25 - std::sqrt(193)) / 50));
    CHECK(measure("ln_y23") == near(std::log(18.0 / 144)));
    CHECK(measure.distribution("ln_y45").moments.entries == 0);
    CHECK(measure("ln_inverse_x") == near(std::log(2 * 1.5 * 1.2) / 3));
    const Distribution eec = measure.distribution("eec");
    CHECK(content_at(eec, pi / 2) == near(24.0 / 144));
    CHECK(eec.moments.mean() == near((24 * pi / 2 + 30 * std::acos(-0.6) + 40 * std::acos(-0.8)) / 94));
  }
}

TEST_CASE("ln y45 is the first merging of five partons") {
  const Measurer measure{
      {massless({1, 0, 0}), massless({-1, 2, 0}), massless({0, -2, 0}), massless({0, 0, 3}), massless({0, 0, -3})}};
  CHECK(measure("ln_y45") == near(std::log(2 / std::pow(9 + std::sqrt(5), 2))));
}

TEST_CASE("e+e- jets use energies and angles") {
  Measurer measure{triangle, {.jets = {.count = 2}}};
  CHECK(measure("jet_energy") == near((7 + 5) / 2.0));
  CHECK(measure("jet_constituents") == 1.5);
  measure.config.jets.leading = 1;
  CHECK(measure("jet_mass") == near(std::sqrt(24)));
  CHECK(measure("jet_ptd") == near(5.0 / 7));
  CHECK(measure("jet_girth") == near((3 * std::acos(0.6) + 4 * std::acos(0.8)) / 7));
  CHECK(measure("soft_drop_rg") == near(pi / 2));
  for (const JetAlgorithm algorithm : {JetAlgorithm::ee_antikt, JetAlgorithm::ee_cambridge, JetAlgorithm::ee_genkt}) {
    measure.config.jets = {.algorithm = algorithm, .radius = 1.6};
    CHECK(measure("n_jets") == 2);
    measure.config.jets = {.algorithm = algorithm, .radius = 1.5, .min_hardness = 3.5};
    CHECK(measure("jet_energy") == near(4.5));
  }
}

TEST_CASE("the substructure of three partons in a row of azimuth, which straddles phi = pi") {
  // A jet under the pT cut and one outside the rapidity cut must not count.
  const double start = pi - 0.05;
  for (const JetAlgorithm algorithm : {JetAlgorithm::antikt, JetAlgorithm::kt, JetAlgorithm::cambridge}) {
    Measurer measure{{at(60, start), at(30, start + 0.1), at(10, start + 0.5), at(15, 0), at(200, 1, 3)},
                     {.jets = {.algorithm = algorithm, .radius = 0.8, .min_hardness = 20},
                      .soft_drop_z_cut = 0.2,
                      .lund_kt_cut = 4}};
    const double px = 60 + 30 * std::cos(0.1) + 10 * std::cos(0.5);
    const double py = 30 * std::sin(0.1) + 10 * std::sin(0.5);
    const double axis = std::atan2(py, px);
    const auto moment = [&](double power) {
      return 0.6 * std::pow(axis, power) + 0.3 * std::pow(0.1 - axis, power) + 0.1 * std::pow(0.5 - axis, power);
    };
    const double core = std::atan2(30 * std::sin(0.1), 60 + 30 * std::cos(0.1));
    CHECK(measure("n_jets") == 1);
    CHECK(measure("jet_energy") == near(100));
    CHECK(measure("jet_pt") == near(std::hypot(px, py)));
    CHECK(measure("jet_mass") == near(std::sqrt(1e4 - px * px - py * py)));
    CHECK(measure("jet_ptd") == near(std::sqrt(0.46)));
    CHECK(measure("jet_girth") == near(moment(1)));
    CHECK(measure("jet_lha") == near(moment(0.5) / std::sqrt(0.8)));
    CHECK(measure("jet_width") == near(moment(1) / 0.8));
    CHECK(measure("jet_thrust") == near(moment(2) / 0.64));
    CHECK(content_at(measure.distribution("jet_profile"), axis / 0.8) == near(0.6));
    CHECK(measure("jet_e2") == near(0.06));
    CHECK(measure("jet_e3") == near(3.6e-4));
    CHECK(measure("jet_c2") == near(0.1));
    CHECK(measure("jet_d2") == near(5.0 / 3));
    CHECK(measure("jet_tau21") == near((0.6 * core + 0.3 * (0.1 - core)) / moment(1)));
    CHECK(measure("soft_drop_zg") == near(1.0 / 3));
    CHECK(measure("soft_drop_rg") == near(0.1));
    CHECK(measure("soft_drop_mass") == near(std::sqrt(3600 * (1 - std::cos(0.1))), 1e-11));
    CHECK(measure("lund_multiplicity") == 2);
    const Distribution plane = measure.distribution("lund_plane");
    CHECK(plane.moments.entries == 2);
    CHECK(content_at(plane, std::log(8), std::log(3)) == 1);
    CHECK(content_at(plane, std::log(0.8 / (0.5 - core)), std::log(10 * (0.5 - core))) == 1);
    measure.config.soft_drop_beta = 2;
    CHECK(measure("soft_drop_rg") == near(0.5 - core));
    measure.config.correlator_beta = 2;
    CHECK(measure("jet_e2") == near(0.18 * 0.01 + 0.06 * 0.25 + 0.03 * 0.16));
  }
}

TEST_CASE("e+e- Lund variables are |p| sin(theta) and -ln tan(theta/2), of the branch with less momentum") {
  // The slow quark has the most energy. At 60 degrees, kt is 10 sqrt(3)/2 and eta is ln sqrt(3).
  const Parton slow{FourVector::on_shell({5, 5 * std::sqrt(3.0), 0}, 50), 50, 1};
  Measurer measure{{slow, at(15, 0.01), at(15, -0.01)},
                   {.jets = {.algorithm = JetAlgorithm::ee_cambridge, .radius = 1.2, .leading = 1}}};
  measure.partons.push_back(massless(-1 * total_momentum(measure.partons).p));
  const Distribution plane = measure.distribution("lund_plane");
  CHECK(plane.moments.entries == 2);
  CHECK(plane.moments.sum_x == near(std::log(std::sqrt(3.0)) - std::log(std::tan(0.01)), 1e-10));
  for (const double factor : {0.999999, 1.000001}) {
    measure.config.lund_kt_cut = factor * 5 * std::sqrt(3.0);
    CHECK(measure("lund_multiplicity") == (factor < 1 ? 2 : 1));
  }
}

TEST_CASE("two prongs that each split: tau32, and a secondary Lund emission") {
  Measurer measure{{at(40, -0.05), at(40, 0.05), at(10, 0.48), at(10, 0.52)},
                   {.jets = {.algorithm = JetAlgorithm::antikt, .radius = 1}, .lund_kt_cut = 0.3}};
  CHECK(measure("jet_tau32") == near(20 * 0.02 / (80 * 0.05 + 20 * 0.02)));
  CHECK(measure("lund_multiplicity") == 4);
  measure.config.lund_kt_cut = 1;
  CHECK(measure("lund_multiplicity") == 3);
}

TEST_CASE("the correlators of a jet over 256 constituents survive merging its collinear ones") {
  Measurer measure{{}, {.jets = {.algorithm = JetAlgorithm::antikt, .radius = 0.8}}};
  for (int i = 0; i < 100; ++i) {
    measure.partons.insert(measure.partons.end(),
                           {at(0.6, 1e-9 * i), at(0.3, 0.1 + 1e-9 * i), at(0.1, 0.5 + 1e-9 * i)});
  }
  CHECK(measure("jet_d2") == near(5.0 / 3, 1e-5));
}

TEST_CASE("an event with no particle, or one, gives no entry that is not finite") {
  for (const Measurer& measure : {Measurer{}, Measurer{{massless({0, 0, 1})}}}) {
    for (const Observable& observable : observables()) {
      CHECK(std::isfinite(measure.distribution(std::string(observable.name)).moments.sum_x));
    }
  }
}

TEST_CASE("a program may ask for a search's observables with e+e- jets, and those that use jets have no entry") {
  const Measurer measure{triangle};
  CHECK(measure.distribution("ht").moments.entries == 0);
  CHECK(measure.distribution("missing_pt").moments.entries == 1);
}

TEST_CASE("the mass of a jet keeps its digits at any boost") {
  // A quark of mass 2 and a gluon share the energy as 3 to 1, with a relative kt of 3. A second gluon is groomed away.
  const ThreeVector axis{0.36, 0.48, 0.8};
  for (const double energy : {1e6, 1e9, 1e11}) {
    const auto along = [&](double share, double kt, double mass) {
      return Parton{FourVector::on_shell(share * energy * axis + across(axis, kt, 0), mass), mass};
    };
    const double groomed = (4 + 9) / 0.75 + 9 / 0.25;
    for (const JetAlgorithm algorithm : {JetAlgorithm::ee_kt, JetAlgorithm::antikt}) {
      Measurer measure{{along(0.75, 3, 2), along(0.25, -3, 0), along(-1, 0, 0)}, {.jets = {.algorithm = algorithm}}};
      // The lone gluon's jet has no mass.
      CHECK(2 * measure("jet_mass") == near(std::sqrt(groomed), 1e-15 * energy));
      measure.partons.push_back(along(0.01, 1e-5 * energy, 0));
      measure.partons.push_back(along(-0.01, -1e-5 * energy, 0));
      CHECK(2 * measure("soft_drop_mass") == near(std::sqrt(groomed), 1e-15 * energy));
    }
    const Measurer lone_quarks{{along(1, 0, 1), along(-1, 0, 1)}};
    CHECK(lone_quarks("jet_mass") == 1);
    CHECK(lone_quarks("soft_drop_mass") == 1);
  }
}
