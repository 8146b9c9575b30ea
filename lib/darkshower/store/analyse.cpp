#include "darkshower/store/analyse.hpp"

#include "darkshower/plan/hepmc_process.hpp"
#include "darkshower/settings/analysis_section.hpp"
#include "darkshower/store/run_files.hpp"

namespace darkshower {

Result analyse_file(const std::filesystem::path& events, const Settings& settings, const RunTarget& target,
                    const RunControl& control) {
  return settings.locating_errors([&] {
    Settings completed = settings;
    detail::ResultHead head;
    const auto process = detail::hepmc_process(events, completed, head.config);
    AnalysisConfig config = analysis_config(completed);
    config.observables = detail::analysis_config_in(head.config).observables;
    const Analysis analysis(config);
    ResultFolder folder(target.folder, target.force);
    detail::FileSinks sinks;
    detail::start_tables(head.config, {analysis}, folder, sinks);
    const auto head_of = [&](bool complete) {
      head.partial = !complete;
      process->describe(head);
      head.warnings = process->warnings();
      for (const std::string& warning : head.warnings) control.warn(warning);
      return head;
    };
    const EventSource source = process->source({}, 0, process->events());
    return detail::store(detail::run_once(source, analysis, sinks.all(), control, head_of), folder, control);
  });
}

}  // namespace darkshower
