#include "darkshower/store/variation_runs.hpp"

#include "darkshower/run/single_run.hpp"

namespace darkshower::detail {
namespace {

Result run_or_resume(const RunPlan& plan, const Portion& portion, const Checkpoints& checkpoints,
                     const RunControl& control) {
  Json head = plan.result_head(portion.shard);
  if (std::optional<Result> found = checkpoints.find(head)) return std::move(*found);
  LoopResult loop = run_events(batched_source(plan, portion, typical_partons(plan)), plan.analysis(), {}, control);
  if (loop.bad_input) std::rethrow_exception(loop.bad_input);
  Result result = result_of(loop, std::move(head));
  if (!result.partial()) checkpoints.keep(result);
  return result;
}

void mark_done(Json& entry, const Json& head) {
  entry["status"] = "done";
  entry["reason"] = "";
  for (const char* key : {"theory", "warnings", "shower", "hadrons", "odd_events"}) {
    if (head.contains(key)) entry[key] = head[key];
  }
}

}  // namespace

void run_variations(const UncertaintyPlan& uncertainty, const Portion& portion, const Checkpoints& checkpoints,
                    const RunControl& control, Result& central) {
  for (const UncertaintyPlan::Variation& variation : uncertainty.variations()) {
    Json entry = variation.entry;
    try {
      if (variation.plan && !central.partial()) {
        Result result = run_or_resume(*variation.plan, portion, checkpoints, control);
        central.head["partial"] = result.partial();
        if (!result.partial()) {
          mark_done(entry, result.head);
          central.variations.emplace(variation.name, std::move(result.tally));
        }
      }
    } catch (const InputError& error) {
      mark_variation_impossible(entry, error);
      control.warn(impossible_variation_text(variation.name, entry));
    }
    central.head["variations"][variation.name] = std::move(entry);
  }
}

}  // namespace darkshower::detail
