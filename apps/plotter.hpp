#pragma once

#include <filesystem>

#include "darkshower/results/comparison.hpp"

namespace darkshower::app {

enum class Drawing { done, no_matplotlib, failed };

/// Draws index.html and its PDF figures with the Python package in plotter/, and says what came of it.
/// `program` is argv[0], by which the package is found.
Drawing draw_report(const Comparison& comparison, const std::filesystem::path& folder, const std::string& program);

/// Writes the tables of a scan, and its page if `draw`. Returns the exit status.
int report_on_scan(const std::filesystem::path& folder, bool draw, const std::string& program);

}  // namespace darkshower::app
