#pragma once

#include <Pythia8/Info.h>
#include <Pythia8/Settings.h>

#include <functional>
#include <string>
#include <vector>

namespace darkshower::detail {

/// For a list that keeps each message that differs: N stands for any number.
std::string without_numbers(std::string message);

/// Speaks through Pythia's logger, which counts each message, and joins the counts of parallel threads.
class Messages {
 public:
  enum class Failure { of_run, of_event };

  explicit Messages(const Pythia8::Info& info) : settings_(*info.settingsPtr), logger_(*info.loggerPtr) {}
  Messages(Pythia8::Settings& settings, Pythia8::Logger& logger) : settings_(settings), logger_(logger) {}

  /// Calls `action`. If that throws, logs the cause and returns false.
  bool guard(const std::function<void()>& action, Failure kind);

  /// Logs those that are new.
  void warn(const std::vector<std::string>& warnings);
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  void forget_warnings() { warnings_.clear(); }
  /// For what many events may have. The first is printed with its `example`.
  void count_warning(const std::string& message, const std::string& example);

  [[nodiscard]] bool may_print_theory() const;
  void print(const std::string& text);

 private:
  Pythia8::Settings& settings_;
  Pythia8::Logger& logger_;
  std::vector<std::string> warnings_;
};

}  // namespace darkshower::detail
