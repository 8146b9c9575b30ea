// Stands in for pcg-cpp where that is not installed, as in conda. It has only the engine of RandomStream.
#pragma once

// A program may have had these through pcg-cpp.
#include <algorithm>
#include <cassert>
#include <cstring>
#include <iostream>
#include <stdexcept>
#include <utility>

#include "darkshower_pcg64.hpp"

#define DARKSHOWER_PCG_STAND_IN

namespace pcg_extras {
using pcg128_t = darkshower::detail::Pcg64::state_type;
}

using pcg64_oneseq = darkshower::detail::Pcg64;
