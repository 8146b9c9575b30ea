#include "darkshower/store/scan.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

#include "console.hpp"
#include "darkshower/base/text.hpp"
#include "plotter.hpp"

namespace darkshower::app {
namespace {

std::string point_text(const detail::PointRecord& point) {
  const std::string label = text::printable(point.label);
  return point.status == detail::Status::impossible ? label + " is impossible: " + point.reason : label;
}

bool is_lack_of_room(const std::system_error& error) {
  const int code = error.code().value();
  return code == ENOSPC || code == EDQUOT || code == EFBIG;
}

bool run_points(Scan& scan, std::size_t all_points, const RunTarget& target, const Arguments& arguments) {
  RunMonitor monitor(arguments);
  const bool complete = scan.run(target, monitor.control(), [&](std::size_t points, std::uint64_t /*events*/) {
    say(fmt::format("{} of {} points to run", points, all_points));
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
  Scan scan(file, arguments.shown);
  warn_all(scan.warnings());
  const detail::ScanRecord record = scan.manifest();
  for (const detail::PointRecord& point : record.points) {
    if (arguments.check_only) {
      print(point_text(point) + '\n');
    } else if (point.status == detail::Status::impossible) {
      warn(point_text(point));
    }
  }
  if (arguments.check_only) {
    scan.rehearse(target, {.warn = warn, .inform = say});
    return exit_done;
  }

  const bool draws = !arguments.no_report && target.shard.count == 1;
  if (!arguments.force) detail::claim_report_names(target.folder, detail::report_parts(file.settings, record, draws));
  try {
    if (!run_points(scan, record.points.size(), target, arguments)) return exit_failed;
  } catch (const std::system_error& error) {
    if (!is_lack_of_room(error)) throw;
    say(fmt::format("error: {}. Every finished point is kept. Make room, and run the scan again to resume.",
                    error.what()));
    return exit_failed;
  }
  const FolderLock lock(target.folder);
  // The points have given their own warnings.
  return write_report(*scan.comparison(), scan.comparison()->warnings(), target.folder, draws, arguments);
}

}  // namespace darkshower::app
