#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "darkshower/base/json.hpp"

/// What the observables of a result mean, which depends on its settings and on the release that measured them.
namespace darkshower::detail {

/// The label of an observable's first axis in the result with this head. `usual` is the registered one.
std::string_view axis_label(const Json& head, std::string_view observable, std::string_view usual);

}  // namespace darkshower::detail
