#pragma once

#include <filesystem>
#include <string>

/// All that uses calls or files which only Linux has. Elsewhere, or with DARKSHOWER_POSIX_ONLY, each does what POSIX
/// allows.
namespace darkshower::detail {

/// On Linux, within the affinity of the process and its container's quota. Elsewhere, those of the machine.
int usable_cores();

/// The file of the running program, with links resolved. `typed` is its argv[0].
std::filesystem::path program_path(const std::string& typed);

/// For a child just after fork: it is killed if its parent is. POSIX has no such call, so there it runs to its end.
void end_with_parent();

}  // namespace darkshower::detail
