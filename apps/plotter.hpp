#pragma once

#include <filesystem>

#include "arguments.hpp"

namespace darkshower::app {

enum class Drawing { done, no_matplotlib, failed };

/// Draws index.html and its figures with the Python package in plotter/, and says what came of it.
Drawing draw_report(const Comparison& comparison, const std::filesystem::path& folder, const Arguments& arguments);

/// Writes the tables of a scan, and its page if `draw`. Returns the exit status.
int report_on_scan(const std::filesystem::path& folder, bool draw, const Arguments& arguments);

/// Where config/ and examples/ are: the checkout of a build tree, or share/darkshower once installed.
std::filesystem::path data_folder(const std::string& program);

}  // namespace darkshower::app
