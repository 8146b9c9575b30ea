#pragma once

#include <string>

#include "darkshower/formats/hepmc/hepmc_record.hpp"

namespace darkshower::detail {

/// Adds the particles and vertices of a whole collision, and returns their colours.
ColourFlow add_collision(const Collision& collision, HepMC3::GenEvent& record);

/// The attribute that HepMC3's writer would give these sums, as a line. Empty if they give no cross section.
std::string cross_section_line(const CollisionCounts& counts);

}  // namespace darkshower::detail
