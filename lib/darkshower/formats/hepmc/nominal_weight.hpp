#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "darkshower/formats/hepmc/hepmc_input.hpp"

namespace darkshower::detail {

/// Gives `event` its nominal weight, from the words of its weights and the line of their names, and returns its place.
/// The other weights may be missing or damaged. Throws InputError if the nominal one is damaged, or too large, or if
/// no weight has the name that `header` asks for.
std::size_t take_nominal_weight(std::span<const std::string_view> weights, std::optional<std::string_view> names_line,
                                const HepmcHeader& header, ForeignEvent& event);

}  // namespace darkshower::detail
