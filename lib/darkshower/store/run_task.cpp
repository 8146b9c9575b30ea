#include "darkshower/store/run_task.hpp"

#include <fmt/format.h>

#include "darkshower/results/warnings.hpp"
#include "darkshower/settings/variation_table.hpp"
#include "darkshower/store/checkpoints.hpp"
#include "darkshower/store/run_files.hpp"

namespace darkshower::detail {
namespace {

constexpr std::uint64_t slow_analysis_particles = 20'000;

/// By variation, for the runs that write any.
using FilesOfRuns = std::map<std::string, RunFiles>;

FilesOfRuns files_of_runs(const RunPlan& plan, const RunTask& task) {
  FilesOfRuns files;
  files.try_emplace("", plan, task);
  for (const auto& [record, run] : plan.variations()) {
    if (run && varies_files(plan.settings())) files.try_emplace(record.name, *run, task, record.name);
  }
  return files;
}

/// A checkpoint holds no event file or table, so a run that writes one is made anew.
bool can_resume(const RunPlan& plan, const RunPlan& run, const RunTask& task) {
  const bool writes_events = !task.event_files.empty() && (&run == &plan || varies_files(plan.settings()));
  return !plan.variations().empty() && !writes_events && tables_of(run.settings()).empty();
}

void tell_of_slow_analysis(const RunPlan& plan, const RunControl& control) {
  if (plan.typical_particles() <= slow_analysis_particles || plan.analysis().observables().empty()) return;
  control.inform(
      fmt::format("Events have about {} particles, so the analysis will take most of the time: "
                  "consider fewer analysis.observables",
                  plan.typical_particles()));
}

Outcome run_or_resume(const RunPlan& plan, const RunTask& task, const FilesOfRuns& files, const RunControl& control,
                      SharedCollisions& collisions) {
  const Checkpoints checkpoints(task.folder, task.portion);
  return run_with_variations(plan, control, [&](const RunPlan& run, const std::string& variation) {
    const bool resumes = can_resume(plan, run, task);
    if (auto found = resumes ? checkpoints.find(run) : std::nullopt) return Outcome{std::move(*found)};
    const auto own = files.find(variation);
    const FileSinks sinks = own != files.end() ? own->second.start() : FileSinks();
    Outcome outcome = run_once(run, task.portion, sinks.all(), control, collisions);
    if (own != files.end()) own->second.write_card(outcome.result.tally.sums.events);
    if (resumes && !outcome.result.partial()) checkpoints.keep(outcome.result);
    return outcome;
  });
}

std::vector<const RunPlan*> runs_left(const RunPlan& plan, const RunTask& task) {
  std::vector<const RunPlan*> runs{&plan};
  for (const PlannedVariation& variation : plan.variations()) runs.push_back(variation.plan.get());
  const Checkpoints checkpoints(task.folder, task.portion);
  std::erase_if(runs, [&](const RunPlan* run) {
    return run == nullptr || (can_resume(plan, *run, task) && checkpoints.holds(*run));
  });
  return runs;
}

}  // namespace

std::uint64_t events_left(const RunPlan& plan, const RunTask& task) {
  return runs_left(plan, task).size() * task.portion.events_in(plan.events());
}

void expect_runs(const RunPlan& plan, const RunTask& task, SharedCollisions& collisions) {
  if (!plan.collision_kind()) return;
  for (const RunPlan* run : runs_left(plan, task)) collisions.expect(*run, task.portion, !task.event_files.empty());
}

Result run_task(const RunPlan& plan, const RunTask& task, const RunControl& caller, SharedCollisions* of_scan) {
  std::vector<std::string> warnings;
  const RunControl control = keeping_warnings(caller, warnings);
  if (task.extension && task.extension->meets_heavier_singlet()) {
    control.warn(
        "--extend: the new Les Houches events have a heavier singlet, which changes the shower's random trials: the "
        "sample is as good as that of one long run, but not the same");
  }
  FilesOfRuns files = files_of_runs(plan, task);
  if (task.extension && !task.extension->adds_events()) {
    control.inform(fmt::format("{} has its {} events already.", task.folder.string(), plan.events()));
    files.at("").tell_of_new_files(control.inform, "it is not written");
    return read_result(task.folder / result_file);
  }
  tell_of_slow_analysis(plan, control);
  ResultFolder folder(task.folder, task.may_replace);
  folder.before_replacing(task.before_replacing);
  if (task.extension) {
    task.extension->check_folder();
    folder.continue_files();
  }
  control.expect(events_left(plan, task));
  for (auto& [variation, of_run] : files) of_run.open(folder, control);
  SharedCollisions own(task.folder);
  if (of_scan == nullptr) {
    expect_runs(plan, task, own);
    own.announce(control);
  }
  Outcome outcome = run_or_resume(plan, task, files, control, of_scan != nullptr ? *of_scan : own);
  add_warnings(outcome.result, warnings);
  if (task.extension && !outcome.result.partial()) task.extension->add_earlier(outcome.result);
  if (!task.event_files.empty() || !task.listed_files.empty()) {
    ResultHead head = outcome.result.head;
    for (const auto& [variation, of_run] : files) of_run.describe(head);
    outcome.result.head = head;
  }
  Result result = store(std::move(outcome), folder, caller);
  if (!result.partial()) Checkpoints(task.folder, task.portion).clear();
  return result;
}

Result store(Outcome outcome, ResultFolder& folder, const RunControl& control) {
  Result& result = outcome.result;
  for (const std::string& warning : add_counted_warnings(result)) {
    if (!outcome.bad_input) control.warn(warning);
  }
  const bool worth_keeping = !outcome.bad_input || result.tally.sums.events > 0;
  result.stored = !result.partial() || (worth_keeping && !folder.held_finished_results());
  if (result.stored) folder.publish(result);
  if (outcome.bad_input) std::rethrow_exception(outcome.bad_input);
  return std::move(result);
}

}  // namespace darkshower::detail
