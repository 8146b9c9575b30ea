#pragma once

#include <span>

#include "darkshower/run/single_run.hpp"

namespace darkshower {

/// Runs a plan and its variations in memory. Its only file is a temporary one, for collisions that they share. The
/// result is the one that `generate` would store, and is partial if the run was stopped. Throws InputError if an event
/// is impossible.
Result simulate(const RunPlan& plan, std::span<Sink* const> sinks = {}, const RunControl& control = {},
                const Shard& shard = {});

namespace detail {

/// For a plan that `collisions` expects.
Result simulate_sharing(const RunPlan& plan, std::span<Sink* const> sinks, const RunControl& control,
                        const Shard& shard, SharedCollisions& collisions);

std::uint64_t events_with_variations(const RunPlan& plan, const Shard& shard);

/// Makes, or finds, one run of a plan. `variation` is empty for the central one.
using RunMaker = std::function<Outcome(const RunPlan& run, const std::string& variation)>;

/// The central run, and then each variation until one is stopped. One that fails on its way is listed as impossible.
Outcome run_with_variations(const RunPlan& plan, const RunControl& control, const RunMaker& make);

/// A control that also adds what it is warned of to `kept`, so that a result can list it.
RunControl keeping_warnings(const RunControl& control, std::vector<std::string>& kept);

}  // namespace detail
}  // namespace darkshower
