#include "plotter.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <system_error>

#include "darkshower/base/platform.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/plotter_input.hpp"
#include "darkshower/run/ordered_work.hpp"

namespace darkshower::app {
namespace {

namespace fs = std::filesystem;

/// The exit status with which the plotter says that it cannot import matplotlib.
constexpr int exit_no_matplotlib = 3;

struct Pipe {
  Pipe() {
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot start the plotter");
  }

  [[nodiscard]] int reader() const { return ends[0]; }
  [[nodiscard]] int writer() const { return ends[1]; }

  std::array<int, 2> ends{};
};

struct Answer {
  int status = EXIT_FAILURE;
  std::string bytes = {};
};

/// Runs a program with no shell. Its last argument is the descriptor for its answer, since anything that it imports may
/// print. Without `input`, its messages are dropped.
Answer run_program(std::vector<std::string> words, const std::optional<std::string>& input) {
  const Pipe to_child;
  const Pipe from_child;
  words.push_back(std::to_string(from_child.writer()));
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start the plotter");
  if (child == 0) {
    detail::end_with_parent();
    close(to_child.writer());
    close(from_child.reader());
    dup2(to_child.reader(), STDIN_FILENO);
    if (!input) dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    execvp(argv[0], argv.data());
    _exit(EXIT_FAILURE);
  }
  close(to_child.reader());
  close(from_child.writer());
  // If the child stops reading, its exit status says why.
  for (std::string_view rest = input ? *input : std::string_view(); !rest.empty();) {
    const ssize_t written = write(to_child.writer(), rest.data(), rest.size());
    rest.remove_prefix(written > 0 ? written : rest.size());
  }
  close(to_child.writer());
  Answer answer;
  std::array<char, 1 << 16> buffer{};
  for (ssize_t count = 0; (count = read(from_child.reader(), buffer.data(), buffer.size())) > 0;) {
    answer.bytes.append(buffer.data(), count);
  }
  close(from_child.reader());
  if (int status = 0; waitpid(child, &status, 0) == child && WIFEXITED(status)) answer.status = WEXITSTATUS(status);
  return answer;
}

/// Each file follows a line with its size and its name.
void unpack(std::string_view answer, detail::ReportFiles::Contents& files) {
  while (!answer.empty()) {
    const std::string_view line = answer.substr(0, answer.find('\n'));
    const auto words = text::words(line);
    const std::string_view content = answer.substr(line.size() + 1, text::to_integer(words.at(0)).value());
    files[std::string(words.at(1))] = content;
    answer.remove_prefix(line.size() + 1 + content.size());
  }
}

/// The first python3 on a PATH need not be the one that has the system's matplotlib, nor that of our environment.
std::vector<std::string> python_candidates(const fs::path& program_folder) {
  std::vector<std::string> candidates;
  if (const char* chosen = std::getenv("DARKSHOWER_PYTHON")) {
    candidates.emplace_back(chosen);
  } else {
    const char* path = std::getenv("PATH");
    for (const std::string_view folder : text::split(path != nullptr ? path : "", ':')) {
      if (folder.starts_with('/')) candidates.push_back(fs::path(folder) / "python3");
    }
    candidates.insert(candidates.end(), {program_folder / "python3", "/usr/bin/python3"});
  }
  return candidates;
}

/// Of the Python package: beside the program in a build tree, or else where an installation puts it.
fs::path package_folder(const fs::path& program_folder) {
  for (const std::string_view site : text::words("python " DARKSHOWER_SITES)) {
    fs::path package = program_folder / site / "darkshower";
    if (fs::exists(package / "_plotter")) return package;
  }
  throw std::runtime_error("the plotter is not beside " + program_folder.string() + ": install with cmake --install");
}

/// With the first Python that has matplotlib. That need not be the one for which the rest of the package was built.
Drawing run_plotter(const fs::path& program_folder, const std::string& input, detail::ReportFiles::Contents& files) {
  const fs::path package = package_folder(program_folder);
  // The empty first entry of sys.path is the working folder, whose files must not be imported.
  const std::string start = "import sys; sys.path = [p for p in sys.path if p]; ";
  const std::string probe = start + "import importlib.util; sys.exit(not importlib.util.find_spec('matplotlib'))";
  const std::string draw =
      start + "sys.path.insert(0, sys.argv.pop(1)); import runpy; runpy.run_module('_plotter', run_name='__main__')";
  for (const std::string& python : python_candidates(program_folder)) {
    if (run_program({python, "-c", probe}, std::nullopt).status != EXIT_SUCCESS) continue;
    const Answer answer = run_program({python, "-B", "-c", draw, package}, input);
    if (answer.status == exit_no_matplotlib) continue;
    if (answer.status != EXIT_SUCCESS) return Drawing::failed;
    unpack(answer.bytes, files);
    return Drawing::done;
  }
  return Drawing::no_matplotlib;
}

}  // namespace

fs::path data_folder(const std::string& program) {
  const fs::path program_folder = detail::program_path(program).parent_path();
  const fs::path link_to_source = program_folder / "python/darkshower/_plotter";
  return fs::canonical(fs::is_symlink(link_to_source) ? link_to_source / "../../../.."
                                                      : program_folder / DARKSHOWER_DATA);
}

Drawing draw_report(const Comparison& comparison, const Arguments& arguments, detail::ReportFiles::Contents& files) {
  Json input = detail::plotter_input(comparison, arguments.shown);
  input["cores"] = std::min(available_cores(), arguments.threads.value_or(available_cores()));
  return run_plotter(detail::program_path(arguments.program).parent_path(), to_text(input), files);
}

}  // namespace darkshower::app
