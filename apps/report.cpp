#include "console.hpp"
#include "darkshower/results/conclusion.hpp"
#include "darkshower/results/point_warnings.hpp"
#include "darkshower/results/result.hpp"
#include "plotter.hpp"
#include "summaries.hpp"

namespace darkshower::app {

namespace fs = std::filesystem;
using detail::ReportFiles;

int write_report(const Comparison& comparison, const std::vector<std::string>& warnings, const fs::path& folder,
                 bool draw, const Arguments& arguments) {
  ReportFiles::Contents files = detail::report_tables(comparison);
  const auto has = [&](const char* table) { return files.contains(table); };
  if (!arguments.force) detail::claim_report_names(folder, detail::report_parts(has, draw));
  print(side_by_side(comparison));
  warn_all(warnings);
  say_all(detail::conclusion_parts(comparison.record()));

  const Drawing drawing = draw ? draw_report(comparison, arguments, files) : Drawing::done;
  const ReportFiles earlier(folder);
  if (drawing == Drawing::failed && earlier.holds(report_file)) {
    say("error: the report could not be drawn; the earlier one is kept");
    return exit_failed;
  }
  earlier.replace(files, arguments.force);
  say_all(earlier.remarks_on_changed(files));
  say("Table: " + (folder / summary_file).string());
  if (drawing == Drawing::failed) {
    say("error: the report could not be drawn; the tables are written");
    return exit_failed;
  }
  // The results of a scan are whole without the page, so this is no failure.
  if (drawing == Drawing::no_matplotlib) {
    warn(
        "the tables are written, but index.html needs matplotlib: install it (apt install python3-matplotlib, or pip "
        "install matplotlib) or point DARKSHOWER_PYTHON at a Python that has it, then run 'darkshower report'");
  }
  if (files.contains(report_file)) say("Report: " + (folder / report_file).string());
  return exit_done;
}

int report_command(const Arguments& arguments) {
  const std::vector<fs::path> folders(arguments.folders.begin(), arguments.folders.end());
  const Comparison comparison(folders, arguments.allow_partial, arguments.shown);
  const fs::path out = arguments.out;
  const FolderLock lock(out);
  if (!arguments.force) detail::check_report_folder(out, folders);
  return write_report(comparison, detail::report_warnings(comparison.record()), out, !arguments.no_report, arguments);
}

}  // namespace darkshower::app
