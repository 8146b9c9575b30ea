#pragma once

#include <string>

#include "darkshower/base/json.hpp"

namespace darkshower {

/// The first setting or input file in which two result heads differ, or "" if they are the same run.
std::string first_difference(const Json& head, const Json& other);

namespace detail {

/// The same for two heads that have no difference.
std::string identity_checksum(const Json& head);

}  // namespace detail
}  // namespace darkshower
