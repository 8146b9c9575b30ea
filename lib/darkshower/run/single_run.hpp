#pragma once

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/run/event_loop.hpp"

/// One pass over the events of one plan, up to its result in memory.
namespace darkshower::detail {

/// From the first few events of the whole run, so that it is the same for every shard and number of threads.
std::uint64_t typical_partons(const RunPlan& plan);

EventSource batched_source(const RunPlan& plan, const Portion& portion, std::uint64_t partons_per_event);

/// Takes the tally out of `loop`.
Result result_of(LoopResult& loop, Json head);

}  // namespace darkshower::detail
