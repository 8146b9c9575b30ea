#pragma once

#include <filesystem>
#include <map>

#include "darkshower/analysis/bin_window.hpp"
#include "darkshower/analysis/observable_set.hpp"
#include "darkshower/base/json.hpp"
#include "darkshower/formats/yoda/yoda.hpp"

namespace darkshower {

/// The version of result.json and scan.json. A change that old files cannot follow needs a migration in read_stored.
inline constexpr int result_format = 1;
inline constexpr const char* result_file = "result.json";
inline constexpr const char* scan_file = "scan.json";
inline constexpr const char* summary_file = "summary.csv";
inline constexpr const char* separation_file = "separation.csv";
inline constexpr const char* uncertainty_file = "uncertainty.csv";
inline constexpr const char* efficiency_file = "efficiency.csv";
inline constexpr const char* cut_flow_file = "cut_flow.csv";
inline constexpr const char* slopes_file = "slopes.csv";
inline constexpr const char* report_file = "index.html";

/// The contents of result.json, which docs/formats.md describes. It holds no times, so equal runs give equal files.
struct Result {
  /// Everything but the sums and the observables.
  Json head;
  Tally tally;
  /// False for a run that was stopped and left the finished results of its folder in place.
  bool stored = true;
  /// By name, the tallies of those in the head that are done.
  std::map<std::string, Tally> variations = {};
  /// What the distributions of the tallies are of. If empty, the settings in the head say so.
  ObservableSet observables = {};

  [[nodiscard]] bool partial() const { return head.at("partial"); }
};

/// The keys that every stored file starts with.
Json stored_head();
/// Indented, with each list of numbers on one line.
std::string stored_text(const Json& json);
/// Reads a result.json or scan.json of any released format. Throws InputError naming the file.
Json read_stored(const std::filesystem::path& path);

std::string result_text(const Result& result);
Result read_result(const std::filesystem::path& path);

namespace detail {

/// As read_result, for the text of the file that errors name.
Result parse_result(const std::string& text, const std::filesystem::path& path);
/// Of a result.json or scan.json. Throws as read_stored.
bool is_stored_as_partial(const std::filesystem::path& path);

}  // namespace detail
}  // namespace darkshower
