#pragma once

#include "darkshower/base/json.hpp"

namespace darkshower::detail {

/// The JSON Schema (draft 7) of a run or scan file, made from the table of settings. It checks each key and value by
/// itself; what is required, and what conflicts, depends on the command and is left to the program.
Json run_file_schema();

}  // namespace darkshower::detail
