#pragma once

#include <string>

#include "darkshower/results/result_head.hpp"

namespace darkshower {

/// The first setting or input file in which two result heads differ, or "" if they are the same run.
std::string first_difference(const Json& head, const Json& other);

namespace detail {

std::string difference_of(const ResultHead& head, const ResultHead& other);
/// The same for two heads that have no difference.
std::string identity_checksum(const ResultHead& head);

}  // namespace detail
}  // namespace darkshower
