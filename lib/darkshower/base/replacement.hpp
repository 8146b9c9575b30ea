#pragma once

#include <csignal>
#include <filesystem>
#include <string_view>
#include <vector>

#include "darkshower/base/output_file.hpp"

namespace darkshower::detail {

/// Changes to several files that happen together. The new files wait under their staging names, with no descriptor
/// open, and only commit touches an old one. Without it, all is left as it was.
class Replacement {
 public:
  Replacement() = default;
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// With the folders above it.
  void make_folder(const std::filesystem::path& folder);
  /// Closes the file.
  void add(OutputFile& file);
  void write(const std::filesystem::path& path, std::string_view bytes);
  /// A folder goes only if it is empty by then.
  void remove(const std::filesystem::path& path);
  /// Adds and removes in the order given.
  void commit();

 private:
  struct Step {
    std::filesystem::path path;
    /// Empty for a removal.
    std::filesystem::path staging = {};
  };

  std::vector<Step> steps_;
  std::vector<std::filesystem::path> new_folders_;
};

/// Puts off Ctrl-C and SIGTERM for the moment in which old files are gone and the new ones have no names yet.
class StopSignalsHeld {
 public:
  StopSignalsHeld();
  StopSignalsHeld(const StopSignalsHeld&) = delete;
  StopSignalsHeld& operator=(const StopSignalsHeld&) = delete;
  ~StopSignalsHeld();

 private:
  sigset_t before_{};
};

}  // namespace darkshower::detail
