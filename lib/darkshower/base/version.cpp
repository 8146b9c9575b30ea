#include "darkshower/base/version.hpp"

namespace darkshower {

const char* version() {
  return DARKSHOWER_VERSION;
}

}  // namespace darkshower
