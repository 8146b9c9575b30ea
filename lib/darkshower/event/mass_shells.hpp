#pragma once

#include <vector>

#include "darkshower/event/event.hpp"

namespace darkshower::detail {

/// Puts the partons of a singlet on the shells of their masses, by scaling their momenta in its rest frame. That keeps
/// its four-momentum. Returns false, and changes nothing, if it is too light for them.
bool put_on_shell(std::vector<Parton>& partons);

}  // namespace darkshower::detail
