#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/event/event.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"

namespace HepMC3 {
class GenEvent;
}

namespace darkshower {

/// What all events of a HepMC3 file share.
struct HepmcConfig {
  Beams beams = {};
  std::optional<CrossSection> cross_section = {};
  /// Of all weights but the nominal one.
  std::vector<std::string> weight_names = {};
  int quark_code_offset = codes::dark_quark_offset;
  int flavours = 0;
  /// Whether to record Event::history.
  bool history = false;
  /// Goes into the description of the tool.
  std::string settings = {};
  /// Whether the events are hadronised.
  bool hadrons = false;
  /// Whether they are whole collisions, whose cross section is known only as they come.
  bool collisions = false;
};

/// Builds an event in an empty GenEvent. docs/formats.md has the layout.
void fill_record(const Event& event, const HepmcConfig& config, HepMC3::GenEvent& record);

inline constexpr std::array<const char*, 2> flow_attributes{"flow1", "flow2"};
/// The colour and anticolour of each particle of a record, or 0.
using ColourFlow = std::vector<std::array<int, 2>>;

/// The same, but the colour flow is returned and not attached.
ColourFlow fill_record_without_flow(const Event& event, const HepmcConfig& config, HepMC3::GenEvent& record);

}  // namespace darkshower
