#include "darkshower/store/generate.hpp"

#include <fmt/format.h>

#include "darkshower/store/run_files.hpp"

namespace darkshower {

using detail::MayReplace;

detail::EventPaths detail::event_paths(const RunTarget& target) {
  EventPaths paths;
  if (target.hepmc) paths.emplace("hepmc", *target.hepmc);
  if (target.lhe) paths.emplace("lhe", *target.lhe);
  return paths;
}

Result generate(const RunPlan& plan, const RunTarget& target, const RunControl& control) {
  return plan.settings().locating_errors([&] {
    detail::RunTask task{target.folder, {target.shard}, detail::event_paths(target)};
    if (target.extend && !std::filesystem::exists(target.folder / scan_file)) {
      task.extension = detail::Extension::find(plan, target.folder, target.shard);
      if (!task.extension) {
        control.inform(
            fmt::format("--extend: {} holds no finished run, so all events are made", target.folder.string()));
      }
    }
    if (task.extension) task.portion = task.extension->portion();
    if (task.extension || target.force) {
      task.may_replace = target.force ? MayReplace::anything : MayReplace::finished;
    } else {
      refuse_to_overwrite(target.folder);
    }
    return detail::run_task(plan, task, control);
  });
}

Result run_and_store(const EventSource& source, const Analysis& analysis, EventOutputs outputs, ResultFolder& folder,
                     const RunControl& control, const std::function<Json(bool complete)>& head) {
  const AnalysisConfig& config = analysis.config();
  if (config.event_table) outputs.event_table = nullptr;
  if (config.jet_table) outputs.jet_table = nullptr;
  const Json tables{
      {"event_table", config.event_table}, {"jet_table", config.jet_table}, {"particle_table", config.particle_table}};
  detail::FileSinks sinks = detail::sinks_of(outputs, analysis);
  detail::start_tables({{"output", tables}}, {analysis}, folder, sinks);
  const auto head_of = [&](bool complete) { return head(complete).get<detail::ResultHead>(); };
  return detail::store(
      detail::run_once(source, analysis, sinks.all(), control, head_of, outputs.hepmc_config.quark_code_offset), folder,
      control);
}

}  // namespace darkshower
