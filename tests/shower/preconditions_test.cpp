#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "darkshower/coupling/lambert_w.hpp"
#include "darkshower/hadrons/z_sampler.hpp"
#include "darkshower/shower/shower.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

#ifdef NDEBUG
constexpr bool has_assertions = false;
#else
constexpr bool has_assertions = true;
#endif

bool aborts(void (*action)()) {
  const pid_t child = fork();
  if (child == 0) {
    std::signal(SIGABRT, SIG_DFL);
    close(STDERR_FILENO);
    action();
    _exit(0);
  }
  int status = 0;
  return waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT;
}

}  // namespace

TEST_CASE("a debug build stops at a broken precondition" * doctest::skip(!has_assertions)) {
  CHECK_FALSE(aborts([] { lambert::lower_branch_gap(1); }));
  CHECK(aborts([] { lambert::lower_branch_gap(-1); }));
  CHECK(aborts([] { const Shower shower({}, nullptr); }));
  CHECK(aborts([] {
    RandomStream random(1, 1);
    detail::draw_z_odds({.a = -1, .b_mt2 = 1, .power = 1}, random);
  }));
}
