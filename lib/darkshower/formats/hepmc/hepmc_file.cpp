#include <fmt/format.h>

#include <limits>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/formats/hepmc/weight_names.hpp"

namespace darkshower {
namespace {

constexpr const char* not_hepmc = "it is not a HepMC2 or HepMC3 text file (no START_EVENT_LISTING line opens it)";

bool is_cross_section(std::string_view line) {
  return line.starts_with("A 0 GenCrossSection ");
}

}  // namespace

HepmcFile::HepmcFile(const std::filesystem::path& path) : path_(path), lines_(path) {
  try {
    seek_event();
    if (header_.version == 0) throw InputError(not_hepmc);
    if (pending_.empty()) throw InputError("it holds no events");
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path_.string(), error.what()));
  }
}

void HepmcFile::read_header_line(std::string_view line) {
  const auto words = text::words(line);
  if (line.starts_with("W ") && listing_.version == 3) {
    // It goes into each event, where a line that starts with W would be the weights themselves.
    names_line_ = fmt::format("N{}", line.substr(1));
    listing_.nominal_weight = detail::nominal_among(detail::weight_names_in(line.substr(1), 3, 0)).value_or(0);
  }
  if (words.size() != 3 || words[0] != "A") return;
  const auto value = text::to_integer(words[2]);
  if (!value || *value < 0 || *value > std::numeric_limits<int>::max()) return;
  if (words[1] == flavours_attribute) listing_.flavours = static_cast<int>(*value);
  if (words[1] == hadrons_attribute) listing_.hadrons = *value != 0;
  if (words[1] == collisions_attribute) listing_.collisions = *value != 0;
  if (words[1] == quark_offset_attribute) {
    listing_.quark_code_offset = static_cast<int>(*value);
    listing_.from_darkshower = true;
  }
}

void HepmcFile::begin_listing(std::string_view line) {
  const int version = line.starts_with("HepMC::Asciiv3") ? 3 : line.starts_with("HepMC::IO_GenEvent") ? 2 : 0;
  if (version == 0 || (header_.version != 0 && version != header_.version)) {
    throw InputError(text::quoted(line) + " is a format that cannot be read here");
  }
  header_.version = version;
  listing_ = {.version = version};
  names_line_.clear();
  in_listing_ = true;
}

void HepmcFile::check_same_codes() const {
  if (listing_.hadrons != header_.hadrons) {
    throw InputError("of the joined files, one ends in hadrons and one in partons: analyse each on its own");
  }
  if (listing_.collisions != header_.collisions) {
    throw InputError("of the joined files, only one has whole collisions: analyse each on its own");
  }
  if (listing_.quark_code_offset == header_.quark_code_offset && listing_.flavours <= header_.flavours) return;
  throw InputError(
      fmt::format("a joined file gives dark quarks other codes than the first (its {} or {} differs): "
                  "analyse each on its own",
                  quark_offset_attribute, flavours_attribute));
}

/// Files joined with cat hold several listings.
void HepmcFile::seek_event() {
  constexpr std::size_t longest_preamble = 1000;
  for (std::string_view line; lines_.next(line);) {
    if (line.starts_with("HepMC::") && line.find("START_EVENT_LISTING") != std::string_view::npos) {
      begin_listing(line);
    } else if (line.starts_with("HepMC::") && line.find("END_EVENT_LISTING") != std::string_view::npos) {
      in_listing_ = false;
    } else if (line.starts_with("E ") && in_listing_) {
      pending_ = line;
      if (events_ == 0) header_ = listing_;
      return check_same_codes();
    } else if (header_.version == 0 && lines_.line_number() > longest_preamble) {
      throw InputError(not_hepmc);
    } else if (line.starts_with("E ") || line.starts_with("P ")) {
      throw InputError(header_.version == 0 ? not_hepmc : "a line of an event stands outside any event");
    } else if (in_listing_) {
      read_header_line(line);
    }
  }
  if (in_listing_) throw InputError("the file is truncated (it ends before its next event)");
}

void HepmcFile::count_event(std::string_view text) {
  const std::string_view number = text.substr(0, text.find(' ', 2));
  repeated_numbers_ += number == last_number_ ? 1 : 0;
  last_number_ = number;
  ++events_;
}

bool HepmcFile::next_event(std::string& text) {
  try {
    if (pending_.empty()) seek_event();
    if (pending_.empty()) return false;
    text = std::exchange(pending_, {}) + '\n';
    for (std::string_view line;;) {
      if (!lines_.next(line)) throw InputError("the file is truncated (it ends without END_EVENT_LISTING)");
      if (line.starts_with("HepMC::") && line.find("END_EVENT_LISTING") == std::string_view::npos) {
        throw InputError("the file is truncated (its listing is not closed)");
      }
      if (line.starts_with("E ")) pending_ = line;
      in_listing_ = !line.starts_with("HepMC::");
      if (!pending_.empty() || !in_listing_) break;
      if (line.starts_with("N ")) {
        names_line_ = line;
      } else if (!line.starts_with("A ") || is_cross_section(line)) {
        text.append(line) += '\n';
      }
      if (text.size() > limits::event_text_bytes) {
        throw InputError(fmt::format("it is over the size limit of {} MiB", limits::event_text_bytes >> 20));
      }
    }
    if (!names_line_.empty()) text.append(names_line_) += '\n';
    count_event(text);
    return true;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}:{}: event {}: {}", path_.string(), lines_.line_number(), events_ + 1, error.what()));
  }
}

}  // namespace darkshower
