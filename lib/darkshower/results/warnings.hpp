#pragma once

#include <optional>
#include <string>

#include "darkshower/results/result.hpp"

namespace darkshower::detail {

/// If a result was to measure jets and holds none, adds a warning that names the cuts to its head, and returns it.
/// Otherwise it removes that warning, which one shard may have had. `table_has_rows` is of jets.csv, if one is known.
std::optional<std::string> note_missing_jets(Result& result, std::optional<bool> table_has_rows = {});

}  // namespace darkshower::detail
