#include "darkshower/pythia/printout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <mutex>
#include <utility>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

thread_local std::string* kept_text = nullptr;

/// It has no buffer, so threads share nothing through it.
class Switch final : public std::streambuf {
 public:
  explicit Switch(std::streambuf* others) : others_(others) {}

 protected:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    if (kept_text == nullptr) return others_ != nullptr ? others_->sputn(text, size) : size;
    kept_text->append(text, size);
    return size;
  }

  int_type overflow(int_type letter) override {
    const char text = traits_type::to_char_type(letter);
    return letter == traits_type::eof() || xsputn(&text, 1) == 1 ? traits_type::not_eof(letter) : traits_type::eof();
  }

  int sync() override { return kept_text == nullptr && others_ != nullptr ? others_->pubsync() : 0; }

 private:
  std::streambuf* others_;
};

}  // namespace

Printout::Printout() : outer_(std::exchange(kept_text, &text_)) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  // Never deleted, since std::cout is flushed after the last destructor.
  if (dynamic_cast<Switch*>(std::cout.rdbuf()) == nullptr) std::cout.rdbuf(new Switch(std::cout.rdbuf()));
}

Printout::~Printout() {
  kept_text = outer_;
}

std::vector<std::string> Printout::complaints() const {
  std::vector<std::string> found;
  bool goes_on = false;
  for (const std::string_view line : text::split(text_, '\n')) {
    std::vector<std::string_view> words = text::words(line);
    if (!words.empty() && words.front() == "PYTHIA") words.erase(words.begin());
    const std::string plain = text::printable(fmt::format("{}", fmt::join(words, " ")));
    const bool is_new = plain.starts_with("Error") || plain.starts_with("Abort") || plain.starts_with("Warning");
    if (is_new) found.push_back(plain);
    // A line that Pythia cannot read is quoted under its message.
    if (!is_new && goes_on && line.starts_with("   ")) found.back() += ' ' + plain;
    goes_on = is_new;
  }
  return found;
}

std::string Printout::errors() const {
  constexpr std::size_t most_shown = 4;
  std::vector<std::string> found = complaints();
  const std::vector<std::string> all = found;
  std::erase_if(found, [](const std::string& line) { return line.starts_with("Warning"); });
  if (found.empty()) found = all;
  found.resize(std::min(found.size(), most_shown));
  return found.empty() ? "it gives no reason" : fmt::format("{}", fmt::join(found, "; "));
}

}  // namespace darkshower::detail
