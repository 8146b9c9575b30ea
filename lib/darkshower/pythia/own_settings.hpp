#pragma once

#include <Pythia8/Settings.h>

#include <optional>
#include <string>
#include <vector>

#include "darkshower/settings/run_file.hpp"

namespace darkshower::detail {

/// What the user tells darkshower itself, beside Pythia's Hidden Valley settings.
struct OwnSettings {
  std::optional<RunFile> run_file;
  std::vector<Override> lines;
  /// Those of a run of process.type pythia, which go before both.
  std::vector<Assignment> of_run = {};
};

/// Adds DarkShower:KEY for each key and section of a run file, and DarkShower:runFile.
void add_own_settings(Pythia8::Settings& settings);

/// The DarkShower: lines, after a program's own run file and "key=value" settings. Throws InputError.
OwnSettings read_own_settings(Pythia8::Settings& settings, const std::string& run_file,
                              const std::vector<std::string>& assignments);

}  // namespace darkshower::detail
