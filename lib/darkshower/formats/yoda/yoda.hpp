#pragma once

#include <string>

#include "darkshower/analysis/distribution.hpp"

namespace darkshower {

/// The histograms in YODA's V2 text format, which Rivet 3 writes and Rivet 4 still reads.
std::string yoda_text(const Tally& tally);

}  // namespace darkshower
