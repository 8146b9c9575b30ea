#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <ctime>
#include <set>
#include <tuple>

#include "darkshower/run/ordered_work.hpp"
#include "darkshower/settings/scan_case.hpp"

namespace darkshower::app {
namespace {

std::atomic<bool> stop_requested = false;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler sets it");

void handle_stop_signals(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

/// Makes only calls that are safe in a signal handler.
void on_stop_signal(int signal) {
  // Programs such as timeout send one signal twice, to the process and to its group.
  constexpr std::int64_t echo_milliseconds = 20;
  static std::atomic<std::int64_t> first_at = 0;
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = std::int64_t{1000} * clock.tv_sec + clock.tv_nsec / 1'000'000;
  if (std::int64_t unset = 0; first_at.compare_exchange_strong(unset, now)) {
    stop_requested = true;
    constexpr std::string_view notice = "\nStopping after whole events. Press Ctrl-C again to stop at once.\n";
    if (signal == SIGINT) std::ignore = write(STDERR_FILENO, notice.data(), notice.size());
  } else if (signal == SIGINT && now - first_at > echo_milliseconds) {
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
  }
}

std::string as_duration(double seconds) {
  const auto whole = std::llround(std::min(seconds, 1e12));
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

void say(const std::string& message) {
  std::fputs((message + '\n').c_str(), stderr);
}

void say_all(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) say(message);
}

void warn(const std::string& message) {
  static std::set<std::string> said;
  if (said.insert(message).second) say("warning: " + message);
}

void warn_all(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

void print(const std::string& text) {
  write_atomically("-", text);
}

RunFile load_run_file(const Arguments& arguments) {
  RunFile file = read_run_file(arguments.input, arguments.overrides);
  say_all(file.warnings);
  return file;
}

Settings load_one_theory(const Arguments& arguments) {
  const RunFile file = load_run_file(arguments);
  if (arguments.scan_case) {
    const detail::ChosenCase chosen = detail::choose_case(file, *arguments.scan_case);
    if (!chosen.remark.empty()) warn(chosen.remark);
    return chosen.settings;
  }
  if (file.scan) warn("the scan section is not applied: choose one of its cases or points with --case NAME");
  return file.settings;
}

RunTarget run_target(const Arguments& arguments) {
  if (arguments.hepmc == "") throw InputError("--hepmc: needs the name of a file, or - for standard output");
  if (arguments.lhe == "") throw InputError("--lhe: needs the name of a file, or - for standard output");
  return {arguments.out,   arguments.hepmc, Shard::parse(arguments.shard),
          arguments.force, arguments.lhe,   arguments.extend};
}

RunMonitor::RunMonitor(const Arguments& arguments) : on_terminal_(isatty(STDERR_FILENO) == 1) {
  control_.threads = arguments.threads.value_or(available_cores());
  control_.stop = &stop_requested;
  control_.advance = [this](std::uint64_t events) { advance(events); };
  control_.expect = [this](std::uint64_t events) { total_ = events; };
  control_.warn = [this](const std::string& message) {
    erase_bar();
    warn(message);
  };
  control_.inform = [this](const std::string& message) {
    erase_bar();
    say(message);
  };
  handle_stop_signals(on_stop_signal);
}

RunMonitor::~RunMonitor() {
  erase_bar();
  // After a stop, a repeated SIGTERM must not cut the closing message short.
  if (!stop_requested) handle_stop_signals(SIG_DFL);
}

double RunMonitor::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void RunMonitor::advance(std::uint64_t events) {
  constexpr double redraw_interval = 0.1;
  constexpr std::size_t width = 24;
  done_ += events;
  if (!on_terminal_ || seconds() < last_drawn_ + redraw_interval) return;
  last_drawn_ = seconds();
  const double rate = static_cast<double>(done_) / last_drawn_;
  std::string line = fmt::format("{} events  {:.0f} events/s", done_, rate);
  if (total_ > 0) {
    const double share = static_cast<double>(done_) / static_cast<double>(total_);
    line = fmt::format("[{:<{}}] {:3.0f}%  {:.0f} events/s  {} left", std::string(std::lround(share * width), '#'),
                       width, 100 * share, rate, as_duration(static_cast<double>(total_ - done_) / rate));
  }
  std::fputs(("\r" + line + "\033[K").c_str(), stderr);
  bar_shown_ = true;
}

void RunMonitor::erase_bar() {
  if (bar_shown_) std::fputs("\r\033[K", stderr);
  bar_shown_ = false;
}

std::string RunMonitor::finish() {
  erase_bar();
  return fmt::format("{} events in {:.2f} s", done_, seconds());
}

}  // namespace darkshower::app
