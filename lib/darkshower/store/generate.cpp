#include "darkshower/store/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/formats/hdf5/particle_table.hpp"
#include "darkshower/results/warnings.hpp"
#include "darkshower/run/single_run.hpp"
#include "darkshower/store/event_files.hpp"
#include "darkshower/store/extension.hpp"
#include "darkshower/store/variation_runs.hpp"

namespace darkshower {
namespace {

using detail::MayReplace;

constexpr std::uint64_t slow_analysis_partons = 20'000;

using detail::Outcome;

Outcome run_with_tables(const EventSource& source, const Analysis& analysis, EventOutputs outputs, ResultFolder& folder,
                        const RunControl& control, const std::function<Json(bool complete)>& head) {
  // Now, so that a name that is taken shows before the work is done.
  if (!analysis.config().observables.empty()) folder.add_table(yoda_file);
  const TableRows headers = analysis.table_headers();
  if (!headers.events.empty()) outputs.event_table = &folder.add_table(event_table_file);
  if (!headers.jets.empty()) outputs.jet_table = &folder.add_table(jet_table_file);
  std::optional<detail::ParticleTable> particles;
  if (analysis.config().particle_table)
    outputs.particle_table = &particles.emplace(folder.add_table(particle_table_file));
  LoopResult loop = run_events(source, analysis, outputs, control);
  Result result = detail::result_of(loop, head(loop.complete));
  if (particles) particles->finish(result.head);
  return {std::move(result), loop.bad_input};
}

Result store(Outcome outcome, ResultFolder& folder, const RunControl& control) {
  Result& result = outcome.result;
  const std::vector<std::string> counted = detail::add_counted_warnings(result);
  if (!outcome.bad_input) std::for_each(counted.begin(), counted.end(), control.warn);
  // Only a whole run takes the place of finished results.
  const bool worth_keeping = !outcome.bad_input || result.tally.sums.events > 0;
  result.stored = !result.partial() || (worth_keeping && !folder.held_finished_results());
  if (result.stored) folder.publish(result);
  if (outcome.bad_input) std::rethrow_exception(outcome.bad_input);
  return std::move(result);
}

EventSource checked_source(const RunPlan& plan, const detail::Portion& portion, const RunControl& control) {
  const std::uint64_t partons = detail::typical_partons(plan);
  if (partons > slow_analysis_partons && !plan.settings().value("analysis.observables").empty()) {
    control.inform(
        fmt::format("Events have about {} particles, so the analysis will take most of the time: "
                    "consider fewer analysis.observables",
                    partons));
  }
  return detail::batched_source(plan, portion, partons);
}

/// Throws InputError if the folder holds results that the run may neither replace nor extend.
std::optional<detail::Extension> claim_folder(const RunPlan& plan, const RunTarget& target, MayReplace may_replace,
                                              const RunControl& control) {
  if (target.extend && !std::filesystem::exists(target.folder / scan_file)) {
    auto found = detail::Extension::find(plan.settings(), plan.events(), target.folder, target.shard);
    if (found && found->meets_heavier_singlet(plan)) {
      control.warn(
          "--extend: the new Les Houches events have a heavier singlet, which changes the shower's random trials: the "
          "sample is as good as that of one long run, but not the same");
    }
    if (found) return found;
    control.inform(fmt::format("--extend: {} holds no finished run, so all events are made", target.folder.string()));
  }
  if (may_replace == MayReplace::unfinished) refuse_to_overwrite(target.folder);
  return std::nullopt;
}

}  // namespace

Result run_and_store(const EventSource& source, const Analysis& analysis, EventOutputs outputs, ResultFolder& folder,
                     const RunControl& control, const std::function<Json(bool complete)>& head) {
  return store(run_with_tables(source, analysis, std::move(outputs), folder, control, head), folder, control);
}

Result generate(const RunPlan& plan, const RunTarget& target, const RunControl& control) {
  return detail::generate(detail::UncertaintyPlan(plan), target, control, {});
}

Result detail::generate(const UncertaintyPlan& uncertainty, const RunTarget& target, const RunControl& caller,
                        const RunHooks& hooks) {
  const RunPlan& plan = uncertainty.central();
  std::vector<std::string> warnings = uncertainty.warnings();
  RunControl control = caller;
  control.warn = [&](const std::string& warning) {
    warnings.push_back(warning);
    caller.warn(warning);
  };
  return plan.settings().locating_errors([&] {
    MayReplace may_replace = hooks.replaces_finished ? MayReplace::finished : MayReplace::unfinished;
    if (target.force) may_replace = MayReplace::anything;
    const std::optional<Extension> extension = claim_folder(plan, target, may_replace, control);
    if (extension && !target.force) may_replace = MayReplace::finished;
    EventFiles files(plan, target, may_replace, extension ? &*extension : nullptr);
    if (extension && !extension->adds_events()) {
      control.inform(fmt::format("{} has its {} events already.", target.folder.string(), plan.events()));
      files.tell_of_new_files(control.inform, "it is not written");
      return extension->earlier();
    }
    const Portion portion = extension ? extension->portion() : Portion{target.shard};
    const EventSource source = checked_source(plan, portion, control);
    ResultFolder folder(target.folder, may_replace);
    folder.before_replacing(hooks.before_replacing);
    if (extension) {
      extension->check_unchanged();
      folder.continue_files();
    }

    const Checkpoints checkpoints(target.folder, portion);
    hooks.expect(checkpoints.events_left(uncertainty.checkpoint_names(target.hepmc || target.lhe), plan.events()));
    const bool resumes = uncertainty.central_can_resume(target.hepmc || target.lhe);
    const auto head = [&](bool /*complete*/) { return plan.result_head(target.shard); };
    std::optional<Result> found = resumes ? checkpoints.find(head(true)) : std::nullopt;
    Outcome outcome =
        found ? Outcome{std::move(*found)}
              : run_with_tables(source, plan.analysis(), files.open(folder, control), folder, control, head);
    files.write_card(outcome.result.tally.sums.events);
    if (resumes && !found && !outcome.result.partial()) checkpoints.keep(outcome.result);
    run_variations(uncertainty, portion, checkpoints, control, outcome.result);

    add_warnings(outcome.result.head, warnings);
    if (extension && !outcome.result.partial()) extension->add_earlier(outcome.result, plan);
    outcome.result.head.update(hooks.more_head);
    if (outcome.result.partial()) files.mark_partial(outcome.result.head);
    Result result = store(std::move(outcome), folder, caller);
    if (!result.partial()) checkpoints.clear();
    return result;
  });
}

}  // namespace darkshower
