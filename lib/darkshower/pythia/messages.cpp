#include "darkshower/pythia/messages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* speaker = "DarkShower";

}  // namespace

std::string without_numbers(std::string message) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  message.erase(std::unique(message.begin(), message.end(), [&](char a, char b) { return is_digit(a) && is_digit(b); }),
                message.end());
  std::replace_if(message.begin(), message.end(), is_digit, 'N');
  return message;
}

bool Messages::guard(const std::function<void()>& action, Failure kind) {
  std::string cause;
  try {
    action();
    return true;
  } catch (const std::exception& error) {
    cause = text::printable(error.what());
  }
  if (kind == Failure::of_event) {
    const std::string general = without_numbers(cause);
    logger_.errorMsg(speaker, "an event failed: " + general, general == cause ? "" : "\n   First: " + cause);
    return false;
  }
  logger_.abortMsg(speaker, cause);
  // PythiaParallel silences its threads, and would only say that one failed.
  if (!logger_.mayPrintErrors() || logger_.getVerbosity() < Pythia8::Logger::ABORT) {
    logger_.errorStream() << fmt::format(" PYTHIA Abort from {}: {}\n", speaker, cause) << std::flush;
  }
  return false;
}

void Messages::warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    const std::string line = text::printable(warning);
    if (std::find(warnings_.begin(), warnings_.end(), line) != warnings_.end()) continue;
    warnings_.push_back(line);
    logger_.warningMsg(speaker, line);
  }
}

void Messages::count_warning(const std::string& message, const std::string& example) {
  logger_.warningMsg(speaker, message, example.empty() ? "" : fmt::format("({})", example));
}

bool Messages::may_print_theory() const {
  if (settings_.mode("Parallelism:index") != 0) return logger_.mayPrintInit();
  // The first thread speaks for all, unless the user too asked for quiet.
  const std::vector<std::string> history = settings_.getReadHistory();
  const auto asks_for_quiet = [](const std::string& line) {
    const std::string typed = text::lowercase(line);
    const auto words = text::words(typed);
    return words.size() > 1 && words[0] == "print:quiet" && is_among(words[1], "on true yes ok 1");
  };
  return settings_.flag("Print:init") && std::none_of(history.begin(), history.end(), asks_for_quiet);
}

void Messages::print(const std::string& text) {
  logger_.infoStream() << text << std::flush;
}

}  // namespace darkshower::detail
