#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "darkshower/store/generate.hpp"

namespace darkshower::app {

/// A line on standard error.
void say(const std::string& message);
void say_all(const std::vector<std::string>& messages);
/// Says each text once. What is about a result must be in its head too; what is about the command alone is no warning.
void warn(const std::string& message);
void warn_all(const std::vector<std::string>& messages);
/// Text on standard output. Throws if it cannot be written.
void print(const std::string& text);

/// Reads the run file of a command, and says its warnings.
RunFile load_run_file(const Arguments& arguments);
/// The same for a command that looks at one theory: that of --case, or else the base settings of a scan file.
Settings load_one_theory(const Arguments& arguments);

/// Where generate and scan write.
RunTarget run_target(const Arguments& arguments);

/// Watches a run from the terminal: a progress bar there, and a clean stop on SIGINT or SIGTERM. A second SIGINT
/// ends the program at once.
class RunMonitor {
 public:
  explicit RunMonitor(const Arguments& arguments);
  RunMonitor(const RunMonitor&) = delete;
  RunMonitor& operator=(const RunMonitor&) = delete;
  ~RunMonitor();

  [[nodiscard]] const RunControl& control() const { return control_; }
  /// Removes the bar, and returns a text like "10000 events in 0.42 s".
  std::string finish();

 private:
  [[nodiscard]] double seconds() const;
  void advance(std::uint64_t events);
  void erase_bar();

  RunControl control_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint64_t total_ = 0;
  std::uint64_t done_ = 0;
  bool on_terminal_;
  bool bar_shown_ = false;
  double last_drawn_ = -1;
};

}  // namespace darkshower::app
