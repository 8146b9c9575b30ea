#pragma once

#include "darkshower/store/generate.hpp"

namespace darkshower {

/// Runs the analysis of `settings` on a HepMC2 or HepMC3 file, and stores a result like that of a run.
/// Only `analysis`, the tables of `output` and `run.label` are used.
Result analyse_file(const std::filesystem::path& events, const Settings& settings, const RunTarget& target,
                    const RunControl& control);

}  // namespace darkshower
