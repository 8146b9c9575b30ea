#pragma once

#include <Pythia8/Event.h>

#include <vector>

#include "darkshower/event/random_stream.hpp"
#include "darkshower/pythia/record_reader.hpp"

namespace darkshower::detail {

/// Appends the showered partons, what recoiled against them, and any mesons with their lifetimes, as docs/plugin.md
/// lists them. Quarks of a flavour that Pythia lacks have `further_quark_code`.
void write_record(const Event& event, const std::vector<RecordPlace>& places, int further_quark_code,
                  RandomStream& random, Pythia8::Event& record);

}  // namespace darkshower::detail
