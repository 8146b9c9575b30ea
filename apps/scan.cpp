#include "darkshower/store/scan.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/observable_catalogue.hpp"
#include "plotter.hpp"

namespace darkshower::app {
namespace {

std::string point_text(const Json& point) {
  const std::string label = text::printable(point["label"].get<std::string>());
  return point["status"] == "impossible" ? label + " is impossible: " + point["reason"].get<std::string>() : label;
}

/// A slip should show before the scan runs, and not after it.
void check_report_choice(const Scan& scan, const ComparisonChoice& choice) {
  if (choice.reference)
    detail::required_points_named(scan.manifest().get<detail::ScanRecord>().points, *choice.reference);
  detail::check_chosen_observables(choice.observables, scan.observables(), "measured in this scan");
}

bool is_lack_of_room(const std::system_error& error) {
  const int code = error.code().value();
  return code == ENOSPC || code == EDQUOT || code == EFBIG;
}

bool run_points(Scan& scan, const RunTarget& target, const Arguments& arguments) {
  RunMonitor monitor(arguments);
  const bool complete = scan.run(target, monitor.control(), [&](std::size_t points, std::uint64_t /*events*/) {
    say(fmt::format("{} of {} points to run", points, scan.manifest()["points"].size()));
  });
  const std::string events_and_time = monitor.finish();
  constexpr const char* advice = "Every finished result is kept. Run the scan again to resume.";
  say(complete ? events_and_time : fmt::format("Stopped by a signal after {}. {}", events_and_time, advice));
  return complete;
}

}  // namespace

int scan_command(const Arguments& arguments) {
  if (arguments.out.empty() && !arguments.check_only) throw InputError("--out is required");
  const RunTarget target = run_target(arguments);
  detail::check_point_file_names(target);
  const RunFile file = load_run_file(arguments);
  Scan scan(file);
  check_report_choice(scan, arguments.shown);
  warn_all(scan.warnings());
  for (const Json& point : scan.manifest()["points"]) {
    if (arguments.check_only) {
      print(point_text(point) + '\n');
    } else if (point["status"] == "impossible") {
      warn(point_text(point));
    }
  }
  if (arguments.check_only) {
    scan.rehearse(target, {.warn = warn, .inform = say});
    return exit_done;
  }

  const bool draws = !arguments.no_report && target.shard.count == 1;
  claim_report_names(target.folder, draws, file.settings.value("run.uncertainty") != false, arguments);
  const bool is_new = !std::filesystem::exists(target.folder);
  const FolderLock lock(target.folder);
  try {
    if (!run_points(scan, target, arguments)) return exit_failed;
  } catch (const InputError&) {
    if (is_new && std::filesystem::is_empty(target.folder)) std::filesystem::remove(target.folder);
    throw;
  } catch (const std::system_error& error) {
    if (!is_lack_of_room(error)) throw;
    say(fmt::format("error: {}. Every finished point is kept. Make room, and run the scan again to resume.",
                    error.what()));
    return exit_failed;
  }
  return report_on_scan(target.folder, draws, arguments, true);
}

}  // namespace darkshower::app
