#include "darkshower/formats/lhe/checked_block.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/xml_comments.hpp"

namespace darkshower::detail {
namespace {

/// The LHEF classes end a tag at the next '>', even if that comes before the tag. So comments go, and a '>' in the text
/// between tags becomes '_'.
std::string with_brackets_in_tags_only(std::string_view block) {
  XmlComments comments;
  std::string rest(comments.removed_from(block));
  if (comments.is_open()) throw InputError("a comment is not closed");
  bool in_tag = false;
  for (char& letter : rest) {
    if (letter == '>' && !in_tag) letter = '_';
    if (letter == '<' || letter == '>') in_tag = letter == '<';
  }
  return rest;
}

/// Whether the text after a tag's name is a list of name="value". Its last word may be bare, as the "/" of <a/> is.
bool has_proper_attributes(std::string_view body) {
  constexpr std::string_view space = " \t\n";
  constexpr std::size_t none = std::string_view::npos;
  std::size_t at = body.find_first_of(" \t\n/");
  while ((at = body.find_first_of("= \t\n\"'", body.find_first_not_of(space, at))) != none) {
    const std::size_t equals = body.find_first_not_of(space, at);
    if (equals == none || body[equals] != '=') return false;
    const std::size_t quote = body.find_first_not_of(space, equals + 1);
    if (quote == none || (body[quote] != '"' && body[quote] != '\'')) return false;
    const std::size_t end = body.find(body[quote], quote + 1);
    if (end == none || body[end - 1] == '\\') return false;
    at = end + 1;
  }
  return true;
}

/// The LHEF classes recurse once for each open tag, and never return from a broken attribute, so both are checked.
void check_tags(std::string_view block) {
  std::vector<std::string_view> open;
  for (std::size_t start = block.find('<'); start != std::string_view::npos; start = block.find('<', start + 1)) {
    const std::size_t end = block.find_first_of("<>", start + 1);
    if (end == std::string_view::npos || block[end] == '<') throw InputError("a tag is not closed");
    const std::string_view body = block.substr(start + 1, end - start - 1);
    if (body.starts_with('/')) {
      if (open.empty() || open.back() != body.substr(1)) throw InputError(text::quoted(body) + " closes no tag");
      open.pop_back();
      continue;
    }
    if (open.empty() && body.starts_with("event") && start > block.find('<')) {
      throw InputError("the next <event> starts on its last line: break that line");
    }
    if (!has_proper_attributes(body)) {
      throw InputError("the attributes of " + text::quoted(body) + " are not properly quoted");
    }
    if (!body.ends_with('/')) open.push_back(body.substr(0, body.find_first_of(" \t\n/")));
    if (open.size() > limits::yaml_depth) throw InputError("its tags are nested too deeply");
  }
}

/// The LHEF classes read "1.5" as an integer and the start of the next number, and allocate by any count.
void check_numbers(std::string_view numbers, const Layout& layout) {
  const auto words = text::words(numbers);
  std::size_t next = 0;
  const auto check = [&](std::string_view types) {
    for (const char type : types) {
      if (next == words.size()) throw InputError("it has too few numbers");
      const std::string_view word = words[next++];
      if (text::to_number(word) && (type == 'f' || word.find_first_of(".eE") == std::string_view::npos)) continue;
      throw InputError(fmt::format("{} is not {}", text::quoted(word), type == 'f' ? "a number" : "an integer"));
    }
  };
  check(layout.head);
  const std::int64_t count = text::to_integer(words[layout.count_index]).value_or(0);
  if (count < 1 || count > limits::les_houches_entries) {
    throw InputError(fmt::format("it must list from 1 to the limit of {} entries", limits::les_houches_entries));
  }
  for (std::int64_t entry = 0; entry < count; ++entry) check(layout.entry);

  // Any text may follow the entries, but a line that is one more of them would be lost.
  if (next == words.size()) return;
  for (const std::string_view line : text::split(numbers.substr(words[next].data() - numbers.data()), '\n')) {
    const auto rest = text::words(line);
    if (rest.size() == layout.entry.size() && std::all_of(rest.begin(), rest.end(), text::to_number)) {
      throw InputError(fmt::format("it lists more than the {} entries that its first line announces", count));
    }
  }
}

}  // namespace

CheckedBlock::CheckedBlock(std::string_view raw, const Layout& layout) {
  const std::string block = with_brackets_in_tags_only(raw);
  check_tags(block);
  const std::size_t start = block.find('>') + 1;
  check_numbers(std::string_view(block).substr(start, block.find('<', start) - start), layout);
  tags_ = LHEF::XMLTag::findXMLTags(block);
  if (tags_.empty() || tags_.front()->tags.empty()) {
    LHEF::XMLTag::deleteAll(tags_);
    throw InputError("it is empty");
  }
  std::erase_if(tags_.front()->tags, [&](LHEF::XMLTag* tag) {
    if (!tag->name.empty()) children_.push_back(tag);
    return !tag->name.empty();
  });
}

CheckedBlock::~CheckedBlock() {
  LHEF::XMLTag::deleteAll(tags_);
  LHEF::XMLTag::deleteAll(children_);
}

}  // namespace darkshower::detail
