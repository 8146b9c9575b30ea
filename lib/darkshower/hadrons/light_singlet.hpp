#pragma once

#include <optional>
#include <string>

#include "darkshower/event/event.hpp"
#include "darkshower/hadrons/meson_table.hpp"

namespace darkshower::detail {

/// Says how a singlet of this mass is too light for two mesons, if it is.
std::optional<std::string> lack_of_room(const MesonTable& mesons, const Singlet& singlet, double mass);

/// Turns a singlet that is too light for two mesons into the lightest meson of its flavours and a 4900991, which stands
/// for glueballs. As in Pythia 8.312, the mass of that is flat in what is left, and the two are isotropic. If no meson
/// fits, the 4900991 is the whole singlet. All its partons count as one light string.
void collapse_singlet(const MesonTable& mesons, int index, Event& event, RandomStream& random);

bool has_collapsed_singlet(const Event& event);

}  // namespace darkshower::detail
