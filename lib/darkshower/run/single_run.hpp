#pragma once

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/run/event_loop.hpp"
#include "darkshower/run/shared_collisions.hpp"

/// One pass over events, up to its result in memory.
namespace darkshower::detail {

struct Outcome {
  Result result;
  /// The InputError that ended the pass, if one did. The result is then partial, and holds the events before.
  std::exception_ptr bad_input = {};
};

/// Finishes the sinks. `head_of` is asked after the last event, and told whether that was the last of the source.
Outcome run_once(const EventSource& source, const Analysis& analysis, std::span<Sink* const> sinks,
                 const RunControl& control, const std::function<ResultHead(bool complete)>& head_of,
                 int quark_code_offset = codes::dark_quark_offset);

/// Without the plan's variations.
Outcome run_once(const RunPlan& plan, const Portion& portion, std::span<Sink* const> sinks, const RunControl& control,
                 SharedCollisions& collisions);

bool takes_whole_events(std::span<Sink* const> sinks);

}  // namespace darkshower::detail
