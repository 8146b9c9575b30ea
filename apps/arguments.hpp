#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/results/comparison.hpp"
#include "darkshower/settings/run_file.hpp"

namespace darkshower::app {

/// What was typed on the command line. Each command reads its own part.
struct Arguments {
  std::string program;
  std::string input;
  std::vector<std::string> folders;
  std::string out;
  std::optional<std::string> hepmc;
  std::optional<std::string> lhe;
  std::optional<std::string> config;
  std::vector<Override> overrides;
  std::optional<int> threads;
  std::string shard = "1/1";
  bool force = false;
  bool extend = false;
  bool allow_partial = false;
  bool no_report = false;
  bool no_event_files = false;
  bool check_only = false;
  bool json = false;
  ComparisonChoice shown;

  std::optional<std::string> scan_case;
  std::vector<std::string> scales;
  std::vector<std::string> range;
  std::vector<std::string> backends;
  std::optional<std::string> sudakov_from;
  double xi_min = 0.1;

  std::optional<int> subrun;
  std::vector<std::string> card_lines;
  bool hadrons = false;
};

/// Returns the exit status. Bad input throws InputError.
using Command = int (*)(const Arguments&);

int generate_command(const Arguments& arguments);
int describe_command(const Arguments& arguments);
int coupling_command(const Arguments& arguments);
int scan_command(const Arguments& arguments);
int merge_command(const Arguments& arguments);
int report_command(const Arguments& arguments);
int analyse_command(const Arguments& arguments);
int import_pythia_command(const Arguments& arguments);
int settings_command(const Arguments& arguments);
int schema_command(const Arguments& arguments);
int completion_command(const Arguments& arguments);

/// Parses the command line and runs its command.
int run_command_line(int argc, char** argv);

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_bad_input = 2;

}  // namespace darkshower::app
