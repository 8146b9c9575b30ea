#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace darkshower::detail {

struct NumberedLine {
  int number;
  std::string text;
  /// Whether a program reaches it only under some condition.
  bool conditional = false;
};

struct SourceToken {
  enum class Kind { literal, word, symbol };

  Kind kind;
  /// Of a word or a symbol.
  std::string_view text;
  /// Of a literal, with its escapes resolved.
  std::vector<NumberedLine> lines;
  int line;
  /// The width of what precedes it if it is the first on its line, and otherwise -1.
  int indent;
  /// Inside #if, where that is not #if 0 or #if 1.
  bool conditional;
  bool triple_quoted = false;

  [[nodiscard]] bool is(std::string_view typed) const { return kind != Kind::literal && text == typed; }
};

/// Python or C++, without comments and what #if 0 leaves out. Any text is accepted. The tokens point into `source`.
std::vector<SourceToken> tokens_of_source(std::string_view source);

}  // namespace darkshower::detail
