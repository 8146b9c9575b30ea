#pragma once

#include <exception>
#include <functional>
#include <span>

#include "darkshower/hadrons/hadron_statistics.hpp"
#include "darkshower/plan/event_source.hpp"
#include "darkshower/run/outputs.hpp"
#include "darkshower/run/run_control.hpp"

namespace darkshower {

/// The outputs of run_events. Those that are null are not written.
struct EventOutputs {
  OutputFile* event_table = nullptr;
  OutputFile* jet_table = nullptr;
  OutputFile* hepmc = nullptr;
  HepmcConfig hepmc_config = {};
  bool compress_hepmc = false;
  /// For hadronised events.
  OutputFile* lhe = nullptr;
  /// Its text up to the first event.
  std::string lhe_opening = {};
  bool compress_lhe = false;
  /// Called once the files have their headers, to write the events that come before the source's.
  std::function<void(const EventOutputs&)> write_earlier = [](const EventOutputs&) {};
};

struct LoopResult {
  Tally tally;
  ShowerStatistics statistics = {};
  std::vector<Parton> first_event = {};
  bool complete = false;
  /// The InputError that ended the loop, if one did. The rest of the result, and the outputs, hold the events before.
  std::exception_ptr bad_input = {};
  bool jet_table_has_rows = false;
  HadronStatistics hadron_statistics = {};
  /// Empty unless the first event is hadronised.
  std::optional<std::vector<Hadron>> first_hadrons = {};
  detail::CollisionCounts collisions = {};
};

/// Makes, analyses and writes events, in order and in bounded memory.
LoopResult run_events(const EventSource& source, const Analysis& analysis, const EventOutputs& outputs,
                      const RunControl& control);

namespace detail {

/// The same into sinks, which it does not finish. In their columns, a quark's code is the offset plus its flavour.
LoopResult run_loop(const EventSource& source, const Analysis& analysis, std::span<Sink* const> sinks,
                    const RunControl& control, int quark_code_offset);

/// Started, and with the earlier events written.
FileSinks sinks_of(const EventOutputs& outputs, const Analysis& analysis);

}  // namespace detail
}  // namespace darkshower
