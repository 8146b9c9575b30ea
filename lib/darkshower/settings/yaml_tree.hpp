#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace darkshower {

/// Where a value was typed, for messages and for relative paths.
struct Origin {
  /// A file's name or a command-line flag.
  std::string source;
  /// 0 on the command line.
  int line = 0;
  std::filesystem::path folder = {};

  /// As "run.yaml:12".
  [[nodiscard]] std::string where() const { return line > 0 ? source + ':' + std::to_string(line) : source; }
  [[nodiscard]] Origin at(int other_line) const { return {source, line > 0 ? other_line : 0, folder}; }
};

/// A YAML value with its line. Aliases and merge keys are expanded, and repeated keys are kept.
struct YamlNode {
  /// `empty` is a key with nothing after it; `null` was spelled out.
  enum class Kind { empty, null, scalar, list, map };

  Kind kind = Kind::empty;
  /// For a map's value, the line of its key.
  int line = 0;
  std::string text = {};
  /// Its key, if it is a value in a map.
  std::string key = {};
  std::vector<YamlNode> children = {};

  /// The child with this key, in any letter case, or null.
  [[nodiscard]] const YamlNode* find(const std::string& lowercase_key) const;
};

/// Parses one document within the limits on nesting, aliases and size. Errors name the origin and line.
YamlNode parse_yaml(const std::string& content, const Origin& origin);

}  // namespace darkshower
