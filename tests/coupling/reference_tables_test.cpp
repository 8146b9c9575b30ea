#include "darkshower/base/input_file.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

using Row = std::vector<std::string>;

std::vector<Row> reference_rows(const std::string& name) {
  std::vector<Row> rows;
  const std::string content = read_text_file(REFERENCE_FOLDER "/" + name, 1 << 20);
  for (const std::string_view line : text::words(content)) {
    const auto cells = text::split(line, ',');
    rows.emplace_back(cells.begin(), cells.end());
  }
  return {rows.begin() + 1, rows.end()};
}

CouplingModel model_of(const Row& row, double lambda) {
  CouplingModel model({std::stoi(row[0]), std::stoi(row[1])},
                      {.lambda = lambda, .above_fixed_point = row[2] == "above_fixed_point"});
  CHECK(std::string(name_of(model.regime())) == row[2]);
  return model;
}

}  // namespace

TEST_CASE("alpha meets every row of coupling.csv") {
  const auto rows = reference_rows("coupling.csv");
  REQUIRE(rows.size() == 204);
  for (const Row& row : rows) {
    INFO(row[0], ",", row[1], " at ", row[3]);
    const double ratio = std::stod(row[3]);
    const bool near_pole = row[2] != "conformal_window" && std::abs(ratio - 1) < 0.0101;
    for (const double lambda : {1.0, 7.0}) {
      CHECK(model_of(row, lambda).alpha(lambda * ratio) == near(std::stod(row[4]), near_pole ? 1e-10 : 1e-12));
    }
  }
}

TEST_CASE("the step meets every row of sudakov.csv") {
  const auto rows = reference_rows("sudakov.csv");
  REQUIRE(rows.size() == 224);
  for (const Row& row : rows) {
    INFO(row[0], ",", row[1], " from ", row[3], " by ", row[4]);
    const double t = model_of(row, 1).running()->step(t_of(std::stod(row[3])), -std::stod(row[4]));
    if (row[5] == "none") {
      CHECK(t == -infinity);
    } else {
      CHECK(std::abs(t - std::stod(row[5])) <= 1e-10 * std::max(1.0, std::abs(std::stod(row[5]))));
    }
  }
}

TEST_CASE("the confinement scale meets every row of confinement.csv, and gives back Lambda and the mass") {
  const auto rows = reference_rows("confinement.csv");
  REQUIRE(rows.size() == 8);
  for (const Row& row : rows) {
    Theory theory{std::stoi(row[0]), std::stoi(row[1]), std::vector<double>(std::stoi(row[3]), std::stod(row[4]))};
    theory.quark_masses.resize(theory.nf);
    const double lambda = std::stod(row[2]);
    const double pole = std::stod(row[5]);
    CHECK(CouplingModel(theory, {.lambda = lambda}).confinement_scale().value() == near(pole, 1e-10));
    CHECK(mu_of(CouplingModel(theory, {.confinement_scale = pole}).t_lambda().value()) == near(lambda, 1e-9));
    if (row[1] != row[3]) continue;
    const CouplingModel solved({theory.nc, theory.nf}, {.lambda = lambda, .confinement_scale = pole});
    CHECK(solved.theory().mass(1) == near(theory.mass(1), 1e-9));
  }
}

TEST_CASE("three and four loops meet every row of loops.csv") {
  const auto rows = reference_rows("loops.csv");
  REQUIRE(rows.size() == 60);
  for (const Row& row : rows) {
    INFO(row[0], ",", row[1], " at ", row[2], " loops and ", row[3]);
    const Theory theory{std::stoi(row[0]), std::stoi(row[1])};
    const std::string backend = row[2] == "3" ? "three_loop" : "four_loop";
    const double lambda = 7;
    const CouplingModel model(theory, {.backend = backend, .lambda = lambda});
    const Json summary = theory_summary(model, {}, {});
    CHECK(model.alpha(lambda * std::stod(row[3])) == near(std::stod(row[4]), 1e-8));
    CHECK(summary["regime"] == (row[5].empty() ? "qcd_like" : "conformal_window"));
    CHECK(summary["alpha_star"].is_null() == row[5].empty());
    CHECK(summary["confinement_scale"].is_null() == row[6].empty());
    if (!row[5].empty()) CHECK(summary["alpha_star"].get<double>() == near(std::stod(row[5]), 1e-8));
    if (row[6].empty()) continue;
    const double pole = lambda * std::stod(row[6]);
    CHECK(summary["confinement_scale"].get<double>() == near(pole, 1e-8));
    const CouplingModel from_pole(theory, {.backend = backend, .confinement_scale = pole});
    CHECK(mu_of(from_pole.t_lambda().value()) == near(lambda, 1e-8));
  }
}

TEST_CASE("a named fixed point meets every row of fixed_point.csv") {
  const auto rows = reference_rows("fixed_point.csv");
  REQUIRE(rows.size() == 15);
  for (const Row& row : rows) {
    INFO(row[0], ",", row[1], " at ", row[4]);
    const CouplingModel model(
        {std::stoi(row[0]), std::stoi(row[1])},
        {.backend = "fixed_point", .lambda = 7.0, .alpha_star = std::stod(row[2]), .gamma = std::stod(row[3])});
    const double mu = 7 * std::stod(row[4]);
    CHECK(model.alpha(mu) == near(std::stod(row[5]), 1e-8));
    CHECK(model.between(mu / 100, mu * 100)->alpha(mu) == near(std::stod(row[5]), 1e-8));
    CHECK(theory_summary(model, {}, {})["alpha_star"] == std::stod(row[2]));
  }
}
