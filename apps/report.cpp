#include "console.hpp"
#include "darkshower/results/conclusion.hpp"
#include "darkshower/results/result.hpp"
#include "plotter.hpp"
#include "summaries.hpp"

namespace darkshower::app {
namespace {

namespace fs = std::filesystem;

void write_tables(const Comparison& comparison, const fs::path& folder) {
  write_atomically(folder / summary_file, comparison.summary_csv());
  write_atomically(folder / separation_file, comparison.separation_csv());
  if (const std::string bands = comparison.uncertainty_csv(); !bands.empty()) {
    write_atomically(folder / uncertainty_file, bands);
  } else {
    fs::remove(folder / uncertainty_file);
  }
  print(side_by_side(comparison));
  warn_all(comparison.warnings());
  if (!comparison.separations().empty()) say(detail::conclusion_of(comparison));
  say("Table: " + (folder / summary_file).string());
}

}  // namespace

int report_on_scan(const fs::path& folder, bool draw, const Arguments& arguments) {
  const Comparison comparison({folder}, true, arguments.shown);
  write_tables(comparison, folder);
  // The results of a scan are whole without the page, so a missing matplotlib is only a warning.
  return draw && draw_report(comparison, folder, arguments) == Drawing::failed ? exit_failed : exit_done;
}

int report_command(const Arguments& arguments) {
  const std::vector<fs::path> folders(arguments.folders.begin(), arguments.folders.end());
  const Comparison comparison(folders, arguments.allow_partial, arguments.shown);
  const fs::path out = arguments.out;
  const FolderLock lock(out);
  const bool own_folder = folders.size() == 1 && fs::equivalent(folders.front(), out);
  if (fs::exists(out / scan_file) && !own_folder && !arguments.force) {
    throw InputError(out.string() + " holds a scan with its own report: use another folder, or pass --force");
  }
  write_tables(comparison, out);
  if (arguments.no_report) return exit_done;
  return draw_report(comparison, out, arguments) == Drawing::failed ? exit_failed : exit_done;
}

}  // namespace darkshower::app
