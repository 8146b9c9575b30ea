#include "darkshower/formats/lhe/lhe_file.hpp"

#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

bool opens(std::string_view line, std::string_view tag) {
  return line.starts_with('<') && line.substr(1).starts_with(tag) &&
         line.substr(1 + tag.size()).find_first_of("> \t") == 0;
}

}  // namespace

void detail::refuse_event_files() {
  throw InputError(
      "<eventfiles> is not supported (it points to other files of events): join their events into one file");
}

std::function<bool(std::string&)> detail::les_houches_records(const std::filesystem::path& path,
                                                              std::filesystem::file_time_type written_at,
                                                              std::uint64_t skipped) {
  // A scan may have checked it hours ago. This is no InputError, which would only make a variation impossible.
  if (std::filesystem::last_write_time(path) != written_at) {
    throw std::runtime_error(path.string() + " was changed after it was checked: run again");
  }
  const auto next_record = [file = std::make_shared<LheFile>(path), path](std::string& block) {
    if (!file->next_event(block)) throw InputError(path.string() + ": became shorter during the run");
    return true;
  };
  std::string block;
  for (std::uint64_t i = 0; i < skipped; ++i) next_record(block);
  return next_record;
}

LheFile::LheFile(const std::filesystem::path& path) : path_(path), lines_(path) {
  try {
    std::string_view line;
    while (next_line(line) && (line.empty() || line.starts_with("<?xml"))) line = {};
    if (!opens(line, "LesHouchesEvents")) {
      throw InputError("it is not a Les Houches file (it does not start with <LesHouchesEvents>)");
    }
    if (!next_block("init", init_)) throw InputError("it has no <init> block");
    in_opening_ = false;
    if (comments_.is_open()) opening_.append(comments_.closing()) += '\n';
    if (opening_.size() > limits::event_text_bytes) opening_.clear();
    if (!header_weights_.empty()) init_.append(detail::header_weights_mark).append(header_weights_);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path_.string(), error.what()));
  }
}

bool LheFile::next_line(std::string_view& line) {
  if (!lines_.next(line)) return false;
  if (in_opening_ && opening_.size() <= limits::event_text_bytes) opening_.append(line) += '\n';
  line = text::trim(comments_.removed_from(line));
  if (line.starts_with("<eventfile")) detail::refuse_event_files();
  return true;
}

void LheFile::read_between_blocks(std::string_view line) {
  if (opens(line, "eventgroup")) throw InputError("<eventgroup> is not supported (its events are correlated)");
  ended_ = line.starts_with("</LesHouchesEvents");
  if (!init_.empty() && opens(line, "init")) {
    throw InputError("a second <init> comes before it (were two files joined?): shower each on its own");
  }
  if (!init_.empty()) return;
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  in_header_weights_ = in_header_weights_ || has("<initrwgt");
  if ((in_header_weights_ || has("<weightinfo")) && header_weights_.size() < limits::event_text_bytes) {
    header_weights_.append(line) += '\n';
  }
  in_header_weights_ = in_header_weights_ && !has("</initrwgt") && !has("<initrwgt/>");
}

bool LheFile::next_block(const std::string& tag, std::string& block) {
  block.clear();
  const std::string closing = "</" + tag + '>';
  for (std::string_view line; !ended_;) {
    if (!next_line(line)) {
      if (comments_.is_open()) throw InputError("the file is truncated (it ends inside a comment)");
      throw InputError(
          fmt::format("the file is truncated (it ends before {})", block.empty() ? "</LesHouchesEvents>" : closing));
    }
    if (block.empty()) {
      read_between_blocks(line);
      if (line.starts_with(closing)) throw InputError(fmt::format("{} has no <{}> before it", closing, tag));
      if (!opens(line, tag)) continue;
    } else if (opens(line, tag)) {
      throw InputError(fmt::format("it is truncated (the next <{}> starts before {})", tag, closing));
    }
    block.append(line) += '\n';
    if (line.find(closing) != std::string_view::npos) return true;
    if (block.size() > limits::event_text_bytes) {
      throw InputError(fmt::format("it is over the size limit of {} MiB", limits::event_text_bytes >> 20));
    }
  }
  return false;
}

bool LheFile::next_event(std::string& block) {
  try {
    if (next_block("event", block)) {
      ++events_;
      return true;
    }
    for (std::string_view line; next_line(line);) {
      if (opens(line, "event")) {
        throw InputError("it follows </LesHouchesEvents> (were two files joined?): shower each on its own");
      }
    }
    return false;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}:{}: event {}: {}", path_.string(), lines_.line_number(), events_ + 1, error.what()));
  }
}

}  // namespace darkshower
