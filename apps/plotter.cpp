#include "plotter.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <system_error>

#include "console.hpp"
#include "darkshower/base/platform.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/conclusion.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/run/ordered_work.hpp"

namespace darkshower::app {
namespace {

namespace fs = std::filesystem;

/// The exit status with which draw_report.py says that it cannot import matplotlib.
constexpr int exit_no_matplotlib = 3;

/// Runs a program with no shell, and returns its exit status. Without `input`, its output is dropped.
int run_program(std::vector<std::string> words, const std::optional<std::string>& input) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  std::array<int, 2> pipe_ends{};
  const pid_t child = pipe(pipe_ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start the plotter");
  if (child == 0) {
    // A plotter that outlived a killed scan would write beside the resumed one.
    detail::end_with_parent();
    close(pipe_ends[1]);
    dup2(pipe_ends[0], STDIN_FILENO);
    if (!input) dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    execvp(argv[0], argv.data());
    _exit(EXIT_FAILURE);
  }
  close(pipe_ends[0]);
  // If the child stops reading, its exit status says why.
  for (std::string_view rest = input ? *input : std::string_view(); !rest.empty();) {
    const ssize_t written = write(pipe_ends[1], rest.data(), rest.size());
    rest.remove_prefix(written > 0 ? written : rest.size());
  }
  close(pipe_ends[1]);
  int status = 0;
  return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}

/// The first python3 on a PATH need not be the one that has the system's matplotlib.
std::vector<std::string> python_candidates() {
  std::vector<std::string> candidates;
  if (const char* chosen = std::getenv("DARKSHOWER_PYTHON")) {
    candidates.emplace_back(chosen);
  } else {
    const char* path = std::getenv("PATH");
    for (const std::string_view folder : text::split(path != nullptr ? path : "", ':')) {
      if (folder.starts_with('/')) candidates.push_back(fs::path(folder) / "python3");
    }
    candidates.emplace_back("/usr/bin/python3");
  }
  return candidates;
}

/// Runs the script with the first Python that has matplotlib.
Drawing run_plotter(const fs::path& script, const fs::path& folder, const std::string& input) {
  // The empty first entry of sys.path is the working folder, whose files must not be imported.
  const std::string probe =
      "import sys; sys.path = [p for p in sys.path if p]; "
      "import importlib.util; sys.exit(not importlib.util.find_spec('matplotlib'))";
  for (const std::string& python : python_candidates()) {
    if (run_program({python, "-c", probe}, std::nullopt) != EXIT_SUCCESS) continue;
    const int status = run_program({python, "-B", script, folder}, input);
    if (status != exit_no_matplotlib) return status == EXIT_SUCCESS ? Drawing::done : Drawing::failed;
  }
  return Drawing::no_matplotlib;
}

/// Beside the program in a build tree, or under share/ once installed.
fs::path plotter_script(const std::string& program) {
  const fs::path program_folder = detail::program_path(program).parent_path();
  for (const char* relative : {"plotter", DARKSHOWER_INSTALLED_PLOTTER}) {
    if (fs::exists(program_folder / relative / "draw_report.py")) return program_folder / relative / "draw_report.py";
  }
  throw std::runtime_error("the plotter is not beside " + program_folder.string() + ": install with cmake --install");
}

}  // namespace

fs::path data_folder(const std::string& program) {
  const fs::path above_plotter = fs::canonical(plotter_script(program).parent_path()).parent_path();
  return fs::exists(above_plotter / "config") ? above_plotter : above_plotter.parent_path();
}

Drawing draw_report(const Comparison& comparison, const fs::path& folder, const Arguments& arguments) {
  Json input = stored_head();
  input["points"] = comparison.points();
  for (Json& point : input["points"]) point["theory"] = detail::shown_theory(point["theory"]);
  input["separations"] = comparison.separations();
  input["observables"] = comparison.observables();
  input["observables_are_chosen"] = !arguments.shown.observables.empty();
  input["conclusion"] = detail::conclusion_of(comparison);
  input["warnings"] = comparison.warnings();
  input["cores"] = std::min(available_cores(), arguments.threads.value_or(available_cores()));
  const Drawing drawing = run_plotter(plotter_script(arguments.program), fs::absolute(folder), to_text(input));
  if (drawing == Drawing::no_matplotlib) {
    fs::remove(folder / report_file);
    warn(
        "the tables are written, but index.html needs matplotlib: install it (apt install python3-matplotlib, or pip "
        "install matplotlib) or point DARKSHOWER_PYTHON at a Python that has it, then run 'darkshower report'");
  } else if (drawing == Drawing::failed) {
    say("error: the report could not be drawn; the tables are written");
  } else {
    say("Report: " + (folder / report_file).string());
  }
  return drawing;
}

}  // namespace darkshower::app
