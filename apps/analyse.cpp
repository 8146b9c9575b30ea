#include "darkshower/store/analyse.hpp"

#include "console.hpp"
#include "summaries.hpp"

namespace darkshower::app {

int analyse_command(const Arguments& arguments) {
  const RunFile file = arguments.config ? read_run_file(*arguments.config, arguments.overrides)
                                        : parse_run_file("", {"--set"}, arguments.overrides);
  say_all(file.warnings);
  for (const Assignment& change : file.overrides) {
    if (change.key.starts_with("analysis.") || change.key.ends_with("_table") || change.key == "run.label") continue;
    refuse_setting(change.origin, change.key, "has no effect on 'analyse': remove it");
  }
  RunMonitor monitor(arguments);
  const Result result = analyse_file(arguments.input, file.settings,
                                     {.folder = arguments.out, .force = arguments.force}, monitor.control());
  const std::string events_and_time = monitor.finish();
  say("Final particles analysed: " + to_text(result.head.get<detail::ResultHead>().setting("analysis.particles")));
  return close_run(result, events_and_time, arguments.out);
}

}  // namespace darkshower::app
