#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace darkshower::detail {

/// Such as "1.2 GB".
std::string size_text(double bytes);

/// Where `folder` is, or will be. Empty if the file system does not say.
std::optional<double> free_bytes(const std::filesystem::path& folder);

}  // namespace darkshower::detail
