#include "darkshower/base/disk.hpp"

#include <fmt/format.h>

namespace darkshower::detail {

namespace fs = std::filesystem;

std::string size_text(double bytes) {
  const char* unit = "kB";
  double size = bytes / 1e3;
  for (const char* larger : {"MB", "GB", "TB", "PB"}) {
    if (size < 999.5) break;
    size /= 1e3;
    unit = larger;
  }
  return fmt::format("{:.{}f} {}", size, size < 9.95 ? 1 : 0, unit);
}

std::optional<double> free_bytes(const fs::path& folder) {
  std::error_code error;
  fs::path existing = fs::absolute(folder.empty() ? "." : folder);
  while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
  const fs::space_info space = fs::space(existing, error);
  return error || space.capacity == 0 ? std::nullopt : std::optional<double>(space.available);
}

}  // namespace darkshower::detail
