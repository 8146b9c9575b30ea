#include "darkshower/settings/settings.hpp"

#include <doctest/doctest.h>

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
