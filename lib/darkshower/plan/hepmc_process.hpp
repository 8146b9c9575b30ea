#pragma once

#include <filesystem>

#include "darkshower/plan/process.hpp"

namespace darkshower::detail {

/// The events of any generator's HepMC file, which are not showered. The file may be a pipe, so there is one source,
/// and only its end tells the number of events. Checks the settings, adds the defaults that the file implies, and fills
/// `config` with those that are used.
std::shared_ptr<const Process> hepmc_process(const std::filesystem::path& path, Settings& settings, Json& config);

}  // namespace darkshower::detail
