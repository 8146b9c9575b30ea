#include "darkshower/run/generate.hpp"

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/run/checkpoints.hpp"
#include "darkshower/run/uncertainty_plan.hpp"
#include "summaries.hpp"

namespace darkshower::app {

int generate_command(const Arguments& arguments) {
  const RunFile file = load_run_file(arguments);
  if (file.scan) {
    refuse_setting(file.origin.at(file.scan->line), "scan", "'generate' makes one run: use 'darkshower scan'");
  }
  if (arguments.hepmc == "") throw InputError("--hepmc: needs the name of a file, or - for standard output");
  if (arguments.lhe == "") throw InputError("--lhe: needs the name of a file, or - for standard output");
  RunTarget target{arguments.out, {}, Shard::parse(arguments.shard), arguments.force};
  if (arguments.hepmc) target.hepmc = *arguments.hepmc;
  if (arguments.lhe) target.lhe = *arguments.lhe;
  const RunPlan plan = RunPlan::from(file.settings);
  const detail::UncertaintyPlan uncertainty(plan);
  warn_all(uncertainty.warnings());

  RunMonitor monitor(arguments);
  const detail::Checkpoints checkpoints(target.folder, target.shard);
  monitor.expect(checkpoints.events_left(uncertainty.checkpoint_names(target.hepmc || target.lhe), plan.events()));
  const Result result = detail::generate(uncertainty, target, monitor.control(), [](const Result&) {});
  const std::string events_and_time = monitor.finish();
  say("Shower: " + detail::shown_shower(result.head));
  say(std::string(text::trim(theory_text(result.head["theory"]))));
  if (result.head.contains("variations")) say(variations_text(result.head["variations"]));
  return close_run(result, events_and_time, arguments.out);
}

}  // namespace darkshower::app
