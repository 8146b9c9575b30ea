#include <fmt/format.h>

#include <limits>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"

namespace darkshower {
namespace {

constexpr const char* not_hepmc = "it is not a HepMC2 or HepMC3 text file (no START_EVENT_LISTING line opens it)";

/// The names that Rivet takes as nominal.
std::size_t nominal_weight_in(std::string_view names) {
  std::string spaced(names);
  for (std::size_t at = 0; (at = spaced.find("\\|", at)) != std::string::npos;) spaced.replace(at, 2, "  ");
  const auto words = text::words(spaced);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string name = text::lowercase(words[i]);
    if (name == "default" || name == "nominal" || name == "weight" || name == "0") return i;
  }
  return 0;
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
  if (line.starts_with("W ")) header_.nominal_weight = nominal_weight_in(line.substr(2));
  if (words.size() != 3 || words[0] != "A") return;
  const auto value = text::to_integer(words[2]);
  if (!value || *value < 0 || *value > std::numeric_limits<int>::max()) return;
  if (words[1] == flavours_attribute) header_.flavours = static_cast<int>(*value);
  if (words[1] == quark_offset_attribute) {
    header_.quark_code_offset = static_cast<int>(*value);
    header_.from_darkshower = true;
  }
}

/// Files joined with cat hold several listings.
void HepmcFile::seek_event() {
  constexpr std::size_t longest_preamble = 1000;
  for (std::string_view line; lines_.next(line);) {
    if (line.starts_with("HepMC::") && line.find("START_EVENT_LISTING") != std::string_view::npos) {
      const int version = line.starts_with("HepMC::Asciiv3") ? 3 : line.starts_with("HepMC::IO_GenEvent") ? 2 : 0;
      if (version == 0 || (header_.version != 0 && version != header_.version)) {
        throw InputError(text::quoted(line) + " is a format that cannot be read here");
      }
      header_.version = version;
      in_listing_ = true;
    } else if (line.starts_with("HepMC::") && line.find("END_EVENT_LISTING") != std::string_view::npos) {
      in_listing_ = false;
    } else if (line.starts_with("E ") && in_listing_) {
      pending_ = line;
      return;
    } else if (header_.version == 0 && lines_.line_number() > longest_preamble) {
      throw InputError(not_hepmc);
    } else if (line.starts_with("E ") || line.starts_with("P ")) {
      throw InputError(header_.version == 0 ? not_hepmc : "a line of an event stands outside any event");
    } else if (events_ == 0) {
      read_header_line(line);
    }
  }
  if (in_listing_) throw InputError("the file is truncated (it ends before its next event)");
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
      if (!line.starts_with("A ")) text.append(line) += '\n';
      if (text.size() > limits::event_text_bytes) {
        throw InputError(fmt::format("it is over the size limit of {} MiB", limits::event_text_bytes >> 20));
      }
    }
    ++events_;
    return true;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}:{}: event {}: {}", path_.string(), lines_.line_number(), events_ + 1, error.what()));
  }
}

}  // namespace darkshower
