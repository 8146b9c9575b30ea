#include "darkshower/base/platform.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "darkshower/base/text.hpp"

#if defined(__linux__) && !defined(DARKSHOWER_POSIX_ONLY)
#define DARKSHOWER_LINUX
#include <sched.h>
#include <sys/prctl.h>
#endif

namespace darkshower::detail {

namespace fs = std::filesystem;

int usable_cores() {
  int cores = static_cast<int>(std::thread::hardware_concurrency());
#ifdef DARKSHOWER_LINUX
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
  double quota = 0;
  double period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period) {
    cores = std::min(cores, static_cast<int>(std::ceil(quota / period)));
  }
#endif
  return std::max(cores, 1);
}

fs::path program_path(const std::string& typed) {
  std::error_code error;
#ifdef DARKSHOWER_LINUX
  if (fs::path own = fs::read_symlink("/proc/self/exe", error); !error) return own;
#endif
  // As the shell found it: a bare name is on the PATH.
  const char* path = std::getenv("PATH");
  const bool bare = typed.find('/') == std::string::npos && path != nullptr;
  for (const std::string_view folder : text::split(bare ? path : "", ':')) {
    const fs::path candidate = fs::path(folder) / typed;
    if (fs::is_regular_file(candidate, error) && access(candidate.c_str(), X_OK) == 0) return fs::canonical(candidate);
  }
  return typed;
}

void end_with_parent() {
#ifdef DARKSHOWER_LINUX
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace darkshower::detail
