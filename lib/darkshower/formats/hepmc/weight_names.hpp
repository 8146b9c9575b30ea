#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace darkshower::detail {

/// The names on HepMC3's W line or on HepMC2's N line, after its letter. `weights` is how many an event has.
/// Throws InputError if the line is damaged.
std::vector<std::string> weight_names_in(std::string_view list, int version, std::size_t weights);

/// Whether Rivet takes a weight of this name as the nominal one.
bool is_nominal_name(std::string_view name);
/// The first of those, or else the only one that a generator is known to give its nominal weight.
std::optional<std::size_t> nominal_among(const std::vector<std::string>& names);

/// For messages: in quotes, and not all if they are very many.
std::string listed_names(const std::vector<std::string>& names);

}  // namespace darkshower::detail
