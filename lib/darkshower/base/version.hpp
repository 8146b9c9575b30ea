#pragma once

namespace darkshower {

/// The release, as "major.minor.patch".
const char* version();

}  // namespace darkshower
