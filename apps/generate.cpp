#include "darkshower/store/generate.hpp"

#include <fmt/format.h>

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/results/theory_text.hpp"
#include "summaries.hpp"

namespace darkshower::app {

int generate_command(const Arguments& arguments) {
  const RunFile file = load_run_file(arguments);
  if (file.scan) {
    refuse_setting(file.origin.at(file.scan->line), "scan", "'generate' makes one run: use 'darkshower scan'");
  }
  const RunTarget target = run_target(arguments);
  const RunPlan plan = RunPlan::from(file.settings);
  warn_all(plan.warnings());

  RunMonitor monitor(arguments);
  const Result result = generate(plan, target, monitor.control());
  const std::string events_and_time = monitor.finish();
  const detail::ResultHead head = result.head;
  warn_all(head.warnings);
  say("Shower: " + detail::shown_shower(head));
  say(std::string(text::trim(detail::theory_text(head.theory))));
  if (!head.variations.empty()) say(variations_text(head.variations));
  if (target.extend && !result.partial()) say(fmt::format("The folder now holds {} events.", result.tally.sums.events));
  return close_run(result, events_and_time, arguments.out);
}

}  // namespace darkshower::app
