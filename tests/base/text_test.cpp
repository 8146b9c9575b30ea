#include "darkshower/base/text.hpp"

#include "support.hpp"

using namespace darkshower;

TEST_CASE("a number is the whole of its text, and is rounded as the compiler rounds it") {
  CHECK(text::to_number("0.1") == 0.1);
  CHECK(text::to_number("+1.E2") == 100);
  CHECK(text::to_number("-.5e-3") == -.5e-3);
  CHECK(text::to_number("1.7976931348623157e308") == 1.7976931348623157e308);
  CHECK(text::to_number("9007199254740993") == 9007199254740992.0);
  for (const char* typed :
       {"", " 1", "1 ", "1,5", "0x10", "1e", "e1", ".", "-", "++1", "+-1", "nan", "inf", "1e400", "1e-400", "1.2.3"}) {
    CHECK_MESSAGE(!text::to_number(typed), typed);
  }
}
