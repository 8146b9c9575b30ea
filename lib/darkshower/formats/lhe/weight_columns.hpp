#pragma once

#include <string>
#include <vector>

#include "darkshower/formats/odd_event_log.hpp"

namespace darkshower::detail {

/// The names of a file's optional weights, from those that each of some events has. A named weight counts if any has
/// it, and a list of unnamed ones if most do.
std::vector<std::string> weight_columns(const std::vector<std::vector<std::string>>& names_by_event);

/// Gives an event one weight for each column, after its nominal one, which stands in for any that it lacks.
void fit_weights(const std::vector<std::string>& columns, const std::vector<std::string>& names,
                 std::vector<double>& weights, Findings& findings);

/// For messages.
std::string shown_weight(const std::string& name);

}  // namespace darkshower::detail
