#include "darkshower/formats/pythia/source_tokens.hpp"

#include <algorithm>
#include <cctype>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

using Kind = SourceToken::Kind;
constexpr std::size_t none = std::string_view::npos;

bool is_word_letter(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

/// One set of rules serves both languages: of their comments, only // means something in the other.
class Lexer {
 public:
  explicit Lexer(std::string_view source)
      : rest_(source), has_semicolons_(source.find(";\n") != none), has_directives_(source.find("#endif") != none) {}

  std::vector<SourceToken> run() {
    while (!rest_.empty()) {
      if (rest_.front() == '#' || (rest_.starts_with("//") && !follows_python_operand())) {
        const std::string_view line = take(rest_.find('\n'));
        if (has_directives_ && line.starts_with('#')) read_directive(text::words(line.substr(1)));
      } else if (rest_.starts_with("/*")) {
        take(length_through("*/", 2));
      } else if (std::isspace(static_cast<unsigned char>(rest_.front())) != 0 || rest_.front() == '\\') {
        take(1);
      } else {
        read_token();
      }
    }
    return std::move(tokens_);
  }

 private:
  enum class Branch { taken, skipped, unknown };

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    for (const char c : taken) {
      line_ += c == '\n' ? 1 : 0;
      column_ = c == '\n' ? 0 : column_ + (c == '\t' ? 8 : 1);
    }
    return taken;
  }

  [[nodiscard]] std::size_t length_through(std::string_view end, std::size_t from) const {
    const std::size_t at = rest_.find(end, from);
    return at == none ? none : at + end.size();
  }

  [[nodiscard]] bool follows_python_operand() const {
    return !has_semicolons_ && !tokens_.empty() && tokens_.back().line == line_ && tokens_.back().kind == Kind::word;
  }

  void read_directive(const std::vector<std::string_view>& words) {
    constexpr std::size_t deepest = 64;
    if (words.empty()) return;
    if ((words[0] == "if" || words[0] == "ifdef" || words[0] == "ifndef") && branches_.size() < deepest) {
      const std::string_view condition = words[0] == "if" && words.size() > 1 ? words[1] : "";
      branches_.push_back(condition == "0" ? Branch::skipped : condition == "1" ? Branch::taken : Branch::unknown);
    } else if (words[0] == "endif" && !branches_.empty()) {
      branches_.pop_back();
    } else if ((words[0] == "else" || words[0] == "elif") && !branches_.empty()) {
      const bool is_certain = branches_.back() == Branch::skipped && words[0] == "else";
      branches_.back() = branches_.back() == Branch::taken ? Branch::skipped
                         : is_certain                      ? Branch::taken
                                                           : Branch::unknown;
    }
  }

  [[nodiscard]] bool inside(Branch branch) const {
    return std::find(branches_.begin(), branches_.end(), branch) != branches_.end();
  }

  void read_token() {
    SourceToken token{Kind::word, {}, {}, line_, last_line_ == line_ ? -1 : column_, inside(Branch::unknown)};
    const bool is_number = std::isdigit(static_cast<unsigned char>(rest_.front())) != 0;
    const auto continues = [&](char c) { return is_word_letter(c) || (is_number && c == '.'); };
    const std::size_t length = std::find_if_not(rest_.begin(), rest_.end(), continues) - rest_.begin();
    const std::string_view prefix = rest_.substr(0, length);
    const bool quote_follows = length < rest_.size() && (rest_[length] == '"' || rest_[length] == '\'');
    if (!(quote_follows && length <= 3 && prefix.find_first_not_of("rRfFbBuUL8") == none &&
          read_literal(prefix, token))) {
      token.kind = length > 0 ? Kind::word : Kind::symbol;
      token.text = take(length > 0 ? length : rest_.starts_with("+=") || rest_.starts_with("<<") ? 2 : 1);
    }
    last_line_ = line_;
    if (!inside(Branch::skipped)) tokens_.push_back(std::move(token));
  }

  /// False, with nothing taken, if the quote is never closed.
  bool read_literal(std::string_view prefix, SourceToken& token) {
    std::size_t start = prefix.size();
    const std::string triple(3, rest_[start]);
    token.triple_quoted = rest_.substr(start).starts_with(triple);
    std::string closing = token.triple_quoted ? triple : triple.substr(2);
    start += closing.size();
    const std::size_t bracket = rest_.substr(start, 17).find('(');
    const bool cpp_raw = prefix.ends_with('R') && !token.triple_quoted && bracket != none;
    if (cpp_raw) {
      closing = ')' + std::string(rest_.substr(start, bracket)) + '"';
      start += bracket + 1;
    }
    std::size_t end = start;
    for (; end < rest_.size() && !rest_.substr(end).starts_with(closing); ++end) {
      if (rest_[end] == '\n' && !cpp_raw && !token.triple_quoted) return false;
      if (rest_[end] == '\\' && !cpp_raw) ++end;
    }
    if (end >= rest_.size()) return false;
    token.kind = Kind::literal;
    token.lines = lines_of(rest_.substr(start, end - start), prefix.find_first_of("rR") == none);
    take(end + closing.size());
    return true;
  }

  [[nodiscard]] std::vector<NumberedLine> lines_of(std::string_view body, bool has_escapes) const {
    std::vector<NumberedLine> lines{{line_, ""}};
    int number = line_;
    for (std::size_t i = 0; i < body.size(); ++i) {
      const bool escaped = has_escapes && body[i] == '\\' && i + 1 < body.size();
      const char c = body[escaped ? ++i : i];
      number += c == '\n' ? 1 : 0;
      if (c == (escaped ? 'n' : '\n')) {
        lines.push_back({number, ""});
      } else if (c != '\n') {
        lines.back().text += escaped && (c == 't' || c == 'r') ? ' ' : c;
      }
    }
    return lines;
  }

  std::string_view rest_;
  bool has_semicolons_;
  bool has_directives_;
  int line_ = 1;
  int column_ = 0;
  int last_line_ = 0;
  std::vector<Branch> branches_;
  std::vector<SourceToken> tokens_;
};

}  // namespace

std::vector<SourceToken> tokens_of_source(std::string_view source) {
  return Lexer(source).run();
}

}  // namespace darkshower::detail
