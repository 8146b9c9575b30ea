#include "darkshower/run/simulate.hpp"

#include "darkshower/results/variations.hpp"
#include "darkshower/results/warnings.hpp"

namespace darkshower {
namespace {

/// Whether the events of a variation are impossible, which it then records.
template <class MakeEvents>
bool fails(detail::VariationRecord& record, const RunControl& control, const MakeEvents& make_events) {
  try {
    make_events();
    return false;
  } catch (const InputError& error) {
    control.warn(mark_impossible(record, error));
    return true;
  }
}

}  // namespace

detail::Outcome detail::run_with_variations(const RunPlan& plan, const RunControl& control, const RunMaker& make) {
  Outcome central = make(plan, "");
  if (plan.variations().empty()) return central;
  ResultHead head = central.result.head;
  for (const PlannedVariation& variation : plan.variations()) {
    VariationRecord& record = head.variations.emplace_back(variation.record);
    if (!variation.plan || head.partial) continue;
    // What `make` itself throws, such as a fault in a file that it continues, ends the whole run.
    if (fails(record, control, [&] { (void)variation.plan->typical_particles(); })) continue;
    Outcome varied = make(*variation.plan, record.name);
    if (varied.bad_input && fails(record, control, [&] { std::rethrow_exception(varied.bad_input); })) continue;
    head.partial = varied.result.partial();
    if (head.partial) continue;
    ResultHead own = varied.result.head;
    own.stored = Json::object();
    record = {
        own, record.name, Status::done, "", record.changes, record.note, head.varies_files() ? own.config : Json()};
    central.result.variations.emplace(record.name, std::move(varied.result.tally));
  }
  central.result.head = head;
  return central;
}

RunControl detail::keeping_warnings(const RunControl& control, std::vector<std::string>& kept) {
  RunControl keeping = control;
  keeping.warn = [warn = control.warn, &kept](const std::string& warning) {
    kept.push_back(warning);
    warn(warning);
  };
  return keeping;
}

std::uint64_t detail::events_with_variations(const RunPlan& plan, const Shard& shard) {
  std::uint64_t runs = 1;
  for (const PlannedVariation& variation : plan.variations()) runs += variation.plan ? 1 : 0;
  return runs * shard.events_in(plan.events());
}

Result simulate(const RunPlan& plan, std::span<Sink* const> sinks, const RunControl& control, const Shard& shard) {
  detail::SharedCollisions collisions;
  collisions.expect_all(plan, {shard}, detail::takes_whole_events(sinks));
  collisions.announce(control);
  return detail::simulate_sharing(plan, sinks, control, shard, collisions);
}

Result detail::simulate_sharing(const RunPlan& plan, std::span<Sink* const> sinks, const RunControl& control,
                                const Shard& shard, SharedCollisions& collisions) {
  control.expect(events_with_variations(plan, shard));
  const auto make = [&](const RunPlan& run, const std::string& variation) {
    std::vector<Sink*> own;
    for (Sink* sink : sinks) own.push_back(variation.empty() ? sink : sink->for_variation(variation));
    std::erase(own, nullptr);
    return run_once(run, {shard}, own, control, collisions);
  };
  return plan.settings().locating_errors([&] {
    std::vector<std::string> warnings;
    Outcome outcome = run_with_variations(plan, keeping_warnings(control, warnings), make);
    if (outcome.bad_input) std::rethrow_exception(outcome.bad_input);
    add_warnings(outcome.result, warnings);
    for (const std::string& warning : add_counted_warnings(outcome.result)) control.warn(warning);
    return std::move(outcome.result);
  });
}

}  // namespace darkshower
