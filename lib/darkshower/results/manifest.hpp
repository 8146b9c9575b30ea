#pragma once

#include <filesystem>

#include "darkshower/base/json.hpp"

namespace darkshower {

/// Reads a scan.json, and checks that its points stay inside its folder.
Json read_manifest(const std::filesystem::path& folder);

}  // namespace darkshower
