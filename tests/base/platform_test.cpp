#include "darkshower/base/platform.hpp"

#include "support.hpp"

using namespace darkshower;

TEST_CASE("the running program is found by its path, and by a bare name on the PATH") {
  const std::filesystem::path own = std::filesystem::canonical(doctest::getContextOptions()->binary_name.c_str());
  CHECK(detail::program_path(std::filesystem::path(".") / std::filesystem::relative(own)) == own);
  REQUIRE(setenv("PATH", ("/absent:" + own.parent_path().string()).c_str(), 1) == 0);
  CHECK(detail::program_path(own.filename()) == own);
}
