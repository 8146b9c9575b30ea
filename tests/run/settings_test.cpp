#include "darkshower/settings/settings.hpp"

#include <doctest/doctest.h>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/settings/analysis_section.hpp"

using namespace darkshower;

TEST_CASE("a program cannot assign a misspelt key") {
  Settings settings;
  for (const Json& value : {Json(3), Json()}) {
    CHECK_THROWS_WITH_AS(settings.assign({"theory.ncc", value, {}}), doctest::Contains("did you mean theory.nc?"),
                         InputError);
  }
  settings.assign({"theory.nc", 3, {}});
  CHECK_NOTHROW(settings.check_all_apply());
  CHECK(settings.get<int>("theory.nc") == 3);
}

TEST_CASE("default_analysis has the defaults of a run file, and JetConfig keeps its own") {
  const AnalysisConfig config = default_analysis(JetAlgorithm::antikt);
  CHECK(config.jets.algorithm == JetAlgorithm::antikt);
  CHECK(config.jets.radius == 0.8);
  CHECK(config.jets.min_hardness == 20);
  CHECK(config.observables == default_observables());
  CHECK(default_analysis(JetAlgorithm::ee_genkt).jets.power == -1);
  CHECK(default_analysis().jets.radius == 1);
  CHECK(JetConfig{.algorithm = JetAlgorithm::antikt}.radius == 1);
}

TEST_CASE("a program defines an observable as a run file does") {
  const Analysis analysis({.definitions = {{"mine", "angularity", {{"kappa", 0}}}}});
  CHECK(analysis.empty_tally().distributions.at(0).name() == "mine");
  CHECK_FALSE(analysis.observables().find("mine")->infrared_safe);
  CHECK_THROWS_AS(Analysis({.definitions = {{"mine", "angularity", {{"kapa", 0}}}}}), InputError);
  CHECK_THROWS_AS(Analysis({.definitions = {{"a", "angularity"}, {"a", "soft_drop"}}}), InputError);
}
