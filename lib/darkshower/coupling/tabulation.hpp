#pragma once

#include <functional>
#include <vector>

#include "darkshower/coupling/coupling_config.hpp"

namespace darkshower::detail {

/// Gives alpha at each of some scales in GeV, or NaN.
using AlphaFunction = std::function<std::vector<double>(const std::vector<double>& mu)>;

/// Rows whose interpolation is within 1e-6 of the function at the thirds of each interval. They span the widest range
/// within 1e-6 to 1e12 GeV in which alpha is from 1e-9 to 1000, so one table serves any run. Empty if there is none.
/// Throws InputError if the function is too rough.
std::vector<TablePoint> tabulate(const AlphaFunction& function);

}  // namespace darkshower::detail
