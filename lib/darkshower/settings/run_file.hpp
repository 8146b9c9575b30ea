#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/settings/settings.hpp"

namespace darkshower {

/// "key.path=value" from the command line, with the flag that gave it.
struct Override {
  std::string flag;
  std::string assignment;
};

/// A run or scan file with the command line's changes applied.
struct RunFile {
  Settings settings;
  Origin origin = {};
  std::optional<YamlNode> scan = {};
  /// What the command line set.
  std::vector<Assignment> overrides = {};
  std::vector<std::string> warnings = {};
};

RunFile parse_run_file(const std::string& content, const Origin& origin, const std::vector<Override>& overrides = {});
RunFile read_run_file(const std::filesystem::path& path, const std::vector<Override>& overrides = {});

namespace detail {

void apply_override(const Override& change, RunFile& file);

}  // namespace detail
}  // namespace darkshower
