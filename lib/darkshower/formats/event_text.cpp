#include "darkshower/formats/event_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr std::string_view hepmc_event_start = "E ";

constexpr std::size_t bytes_per_write = 1 << 20;

std::uint64_t number_of(std::string_view event) {
  event.remove_prefix(hepmc_event_start.size());
  return text::to_integer(event.substr(0, event.find_first_of(" \n"))).value_or(0);
}

/// Les Houches events have no numbers.
void append_shifted(std::string_view event, std::uint64_t shift, std::string& text) {
  if (shift > 0 && event.starts_with(hepmc_event_start)) {
    const std::uint64_t number = number_of(event) + shift;
    if (number > std::numeric_limits<int>::max()) {
      throw InputError("the runs have more events than HepMC3 can number: pass --no-event-files");
    }
    text.append(hepmc_event_start).append(std::to_string(number));
    event.remove_prefix(event.find_first_of(" \n", hepmc_event_start.size()));
  }
  text += event;
}

std::vector<std::string_view> compared_words(std::string_view event, std::string_view attribute) {
  std::vector<std::string_view> compared;
  for (const std::string_view line : text::split(event, '\n')) {
    const auto words = text::words(line);
    if (words.size() > 2 && words[0] == "A" && words[2] != attribute) continue;
    compared.insert(compared.end(), words.begin(), words.end());
  }
  return compared;
}

}  // namespace

EventText::EventText(const std::filesystem::path& path, EventFormat format) : path_(path) {
  if (format == EventFormat::lhe) {
    opening_ = lhe_.emplace(path).opening();
  } else {
    lines_.emplace(path);
    read_hepmc_lines(opening_);
  }
}

void EventText::read_hepmc_lines(std::string& text) {
  try {
    for (std::string_view line; text.size() <= limits::event_text_bytes && lines_->next(line);) {
      if (line.starts_with(hepmc_event_start) || line.starts_with("HepMC::Asciiv3-END")) {
        ahead_ = line;
        return;
      }
      text.append(line) += '\n';
    }
    throw InputError("is truncated, or not a HepMC3 file");
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path_.string(), error.what()));
  }
}

bool EventText::next(std::string& event) {
  if (lhe_) return lhe_->next_event(event);
  if (!ahead_.starts_with(hepmc_event_start)) return false;
  event.assign(ahead_) += '\n';
  read_hepmc_lines(event);
  return true;
}

void EventText::copy(const EventSpan& span, OutputFile& out, bool compress) {
  std::string event;
  std::string text;
  const std::uint64_t end = span.skipped + span.count;
  for (std::uint64_t read = 0; read < end;) {
    if (!next(event)) {
      throw InputError(fmt::format("{}: holds {} events, and its run has made {}", path_.string(), read, end));
    }
    if (++read > span.skipped) append_shifted(event, span.shift, text);
    if (text.size() < bytes_per_write && read < end) continue;
    out.write(compress ? gzip(text) : text);
    text.clear();
  }
}

void EventText::copy_collisions(const EventSpan& span, const std::string& cross_section, OutputFile& out,
                                bool compress) {
  std::string event;
  std::string text;
  for (bool more = true; more;) {
    more = next(event) && number_of(event) <= span.last_number;
    if (more && span.holds(number_of(event))) {
      const std::size_t line = event.find("\nA 0 GenCrossSection ") + 1;
      if (line > 0 && !cross_section.empty()) event.replace(line, event.find('\n', line) + 1 - line, cross_section);
      append_shifted(event, span.shift, text);
    }
    if (text.empty() || (more && text.size() < bytes_per_write)) continue;
    out.write(compress ? gzip(text) : text);
    text.clear();
  }
}

bool is_same_event(std::string_view one, std::string_view other, std::string_view attribute) {
  if (one == other) return true;
  const auto same = [](std::string_view a, std::string_view b) {
    const auto x = text::to_number(a);
    const auto y = text::to_number(b);
    // Codes and counts are whole numbers, and must be equal.
    return a == b || (x && y && std::abs(*x - *y) <= std::min(0.5, 1e-6 * std::max(1.0, std::abs(*x))));
  };
  const auto first = compared_words(one, attribute);
  const auto second = compared_words(other, attribute);
  return std::equal(first.begin(), first.end(), second.begin(), second.end(), same);
}

}  // namespace darkshower::detail
