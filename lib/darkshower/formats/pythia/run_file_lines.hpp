#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string>
#include <vector>

/// The lines of an imported run file.
namespace darkshower::detail {

inline std::string setting(std::string_view key, const std::string& value, std::string_view comment = "") {
  const std::string line = fmt::format("  {}: {}", key, value);
  return comment.empty() ? line + '\n' : fmt::format("{:<27} # {}\n", line, comment);
}

inline std::string setting(std::string_view key, double value, std::string_view comment = "") {
  return setting(key, fmt::format("{}", value), comment);
}

/// One value if all are equal.
inline std::string setting(std::string_view key, const std::vector<double>& values, std::string_view comment = "") {
  if (std::equal(values.begin() + 1, values.end(), values.begin())) return setting(key, values.front(), comment);
  return setting(key, fmt::format("[{}]", fmt::join(values, ", ")), comment);
}

}  // namespace darkshower::detail
