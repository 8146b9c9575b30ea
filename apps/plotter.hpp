#pragma once

#include <filesystem>

#include "arguments.hpp"
#include "darkshower/store/report_files.hpp"

namespace darkshower::app {

enum class Drawing { done, no_matplotlib, failed };

/// Draws index.html and its figures with the Python package's plotter, and adds them to `files`.
Drawing draw_report(const Comparison& comparison, const Arguments& arguments, detail::ReportFiles::Contents& files);

/// Says the warnings, and writes the tables, and the page if `draw`, into a locked folder. An earlier report stays
/// until this one is whole. Returns the exit status.
int write_report(const Comparison& comparison, const std::vector<std::string>& warnings,
                 const std::filesystem::path& folder, bool draw, const Arguments& arguments);

/// Where config/ and examples/ are: the checkout of a build tree, or share/darkshower once installed.
std::filesystem::path data_folder(const std::string& program);

}  // namespace darkshower::app
