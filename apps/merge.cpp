#include "darkshower/store/merge.hpp"

#include "console.hpp"
#include "darkshower/results/point_warnings.hpp"
#include "plotter.hpp"

namespace darkshower::app {

int merge_command(const Arguments& arguments) {
  const std::filesystem::path out = arguments.out;
  const std::filesystem::path first = arguments.folders.front();
  if (std::filesystem::exists(first / scan_file) && !arguments.force) {
    const auto has = [&](const char* table) { return std::filesystem::exists(first / table); };
    detail::claim_report_names(out, detail::report_parts(has, !arguments.no_report));
  }
  merge_shards({arguments.folders.begin(), arguments.folders.end()},
               {out, arguments.force, arguments.allow_partial, !arguments.no_event_files, warn});
  if (std::filesystem::exists(out / scan_file)) {
    const FolderLock lock(out);
    const Comparison comparison({out}, true, arguments.shown);
    if (!arguments.no_report) detail::write_first_tables(comparison, out, arguments.force);
    return write_report(comparison, detail::report_warnings(comparison.record()), out, !arguments.no_report, arguments);
  }
  warn_all(detail::read_head(out / result_file).warnings);
  say("Results: " + (out / result_file).string());
  return exit_done;
}

}  // namespace darkshower::app
