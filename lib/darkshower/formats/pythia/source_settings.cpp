#include "darkshower/formats/pythia/source_settings.hpp"

#include <fmt/format.h>

#include <cctype>

namespace darkshower::detail {
namespace {

using Kind = SourceToken::Kind;
using Lines = std::vector<NumberedLine>;
constexpr std::size_t none = std::string_view::npos;

/// Calls by which settings, particle data or another shower reach Pythia from outside a program's strings.
constexpr std::string_view unread_calls =
    "include readXML readFF reInit resetAll addParticle setAll setM0 setMWidth addChannel oneChannel onMode bRatio "
    "setUserHooksPtr addUserHooksPtr setShowerModelPtr setLHAupPtr";
/// The same for the options of the experiments' frameworks.
constexpr std::string_view unread_options =
    "SLHAFileForPythia8 SLHATableForPythia8 UserCustomization UserHooks LHEFile";

bool opens_branch(const SourceToken& token) {
  return token.is("if") || token.is("elif") || token.is("else") || token.is("switch") || token.is("case") ||
         token.is("?");
}

/// Both languages indent a branch under the line that opens it.
void mark_conditional(std::vector<SourceToken>& tokens) {
  struct Block {
    int indent;
    bool conditional;
  };
  std::vector<Block> open{{-1, false}};
  for (auto first = tokens.begin(); first != tokens.end();) {
    const auto end = std::find_if(first + 1, tokens.end(), [](const SourceToken& token) { return token.indent >= 0; });
    if (!first->is("{")) {
      while (open.size() > 1 && open.back().indent >= first->indent) open.pop_back();
      const bool is_main = std::any_of(first, end, [](const SourceToken& token) { return token.is("__name__"); });
      open.push_back({first->indent, open.back().conditional || (!is_main && std::any_of(first, end, opens_branch))});
    }
    for (; first != end; ++first) first->conditional = first->conditional || open.back().conditional;
  }
}

class LiteralReader {
 public:
  explicit LiteralReader(std::vector<SourceToken> tokens) : tokens_(std::move(tokens)) { mark_conditional(tokens_); }

  Lines run() {
    for (; next_ < tokens_.size(); ++next_) {
      const SourceToken& token = tokens_[next_];
      if (token.is("(") || token.is("[") || token.is("{")) ++depth_;
      if (token.is(")") || token.is("]") || token.is("}")) depth_ = std::max(0, depth_ - 1);
      if (token.kind == Kind::word) note_unread();
      if (token.kind == Kind::word && is_among(token.text, "m0 mWidth mMin mMax spinType")) read_setter();
      if (token.kind == Kind::literal && !is_docstring()) read_string();
    }
    return std::move(lines_);
  }

  /// What may set a value without being read here.
  Lines unread;

 private:
  [[nodiscard]] const SourceToken& at(int offset) const {
    static const SourceToken nothing{Kind::symbol, {}, {}, 0, 0, false};
    const std::size_t index = next_ + offset;
    return index < tokens_.size() ? tokens_[index] : nothing;
  }

  /// Python comments a block out by making it a string that stands alone.
  [[nodiscard]] bool is_docstring() const {
    return at(0).triple_quoted && depth_ == 0 && at(0).indent >= 0 && at(1).indent >= 0 && !at(-1).is("=") &&
           !at(-1).is("+=");
  }

  /// The argument that starts at `offset`, if it is one number, switch or string.
  [[nodiscard]] std::string argument_at(int offset) const {
    const SourceToken& value = at(offset);
    const SourceToken& after = at(offset + 1);
    const bool alone = after.is(",") || after.is(")") || after.is("}") || after.is(";") || after.indent >= 0;
    if (alone && value.kind == Kind::literal) return value.lines.front().text;
    const std::string word = text::lowercase(value.text);
    return alone && (text::to_number(word) || word == "true" || word == "false") ? word : "{}";
  }

  void note_unread() {
    const std::string_view word = at(0).text;
    const bool is_call = at(1).is("(");
    if (word == "readFile") {
      unread.push_back({at(0).line, "the card that readFile reads"});
    } else if (word == "readString" && is_call) {
      const std::string_view typed = at(2).kind == Kind::literal ? text::trim(at(2).lines.front().text) : "{}";
      if (is_computed(typed.substr(0, 1))) unread.push_back({at(0).line, "what readString gets from a variable"});
    } else if ((is_call && is_among(word, unread_calls)) || is_among(word, unread_options) || word.ends_with("_cfi") ||
               word.ends_with("_cff")) {
      unread.push_back({at(0).line, fmt::format("what {} brings in", text::quoted(word))});
    }
  }

  /// As particleData.m0(4900101, 5).
  void read_setter() {
    if (!at(1).is("(") || !at(3).is(",")) return;
    lines_.push_back(
        {at(0).line, fmt::format("{}:{} = {}", argument_at(2), at(0).text, argument_at(4)), at(0).conditional});
  }

  void read_string() {
    Lines lines = at(0).lines;
    const bool conditional = at(0).conditional;
    const auto joins = [](const SourceToken& token) { return token.is("+") || token.is("<<"); };
    if (joins(at(-1)) && lines.front().text.starts_with(':')) lines.front().text.insert(0, "{}");
    while (true) {
      const int step = joins(at(1)) ? 2 : 1;
      if (at(step).kind != Kind::literal || (step == 1 && depth_ == 0 && at(1).indent >= 0)) break;
      next_ += step;
      if (lines.back().text.empty()) lines.back().number = at(0).line;
      lines.back().text += at(0).lines.front().text;
      lines.insert(lines.end(), at(0).lines.begin() + 1, at(0).lines.end());
    }
    std::string& last = lines.back().text;
    const int separator = at(1).is("]") && at(2).is("=") && !at(3).is("=") ? 2 : at(1).is(",") || at(1).is(":") ? 1 : 0;
    if (joins(at(1)) && !(at(2).is("endl") || (at(2).is("std") && at(5).is("endl")))) {
      last += "{}";
    } else if (text::trim(last).find_first_of(" =") == none && looks_like_setting(last)) {
      // A name alone is set by what follows it, as in settings.mode(name, 4) or a dictionary, or else it is only read.
      last = separator > 0 ? last + " = " + argument_at(separator + 1) : "";
    }
    for (NumberedLine& line : lines) {
      line.conditional = conditional;
      lines_.push_back(std::move(line));
    }
  }

  std::vector<SourceToken> tokens_;
  std::size_t next_ = 0;
  int depth_ = 0;
  Lines lines_;
};

/// A program's other strings may well start with "include" or "nFlav".
bool is_message(const NumberedLine& line) {
  const std::string_view typed = text::trim(line.text);
  const bool includes = typed.starts_with("include") && typed.find('=') != none;
  return !includes && !typed.starts_with("4900") && typed.substr(0, typed.find('=')).find(':') == none;
}

/// Whether a setting stands outside every string and comment, which no program's does.
bool has_bare_setting(const std::vector<SourceToken>& tokens) {
  for (std::size_t i = 0; i + 4 < tokens.size(); ++i) {
    const auto follows = [&](std::size_t k) {
      return tokens[k].text.data() == tokens[k - 1].text.data() + tokens[k - 1].text.size();
    };
    const std::string group = text::lowercase(tokens[i].text);
    if (tokens[i].indent >= 0 && (group == "hiddenvalley" || group.starts_with("4900")) && tokens[i + 1].is(":") &&
        tokens[i + 2].kind == Kind::word && follows(i + 1) && follows(i + 2)) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool looks_like_setting(std::string_view line) {
  const std::string_view key = text::trim(line).substr(0, text::trim(line).find_first_of(" \t="));
  const std::size_t colon = key.find(':');
  const auto is_letter = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
  return colon != none && colon > 0 && colon + 1 < key.size() && is_letter(key.front()) &&
         key.find_first_of("/\\()\"") == none;
}

std::optional<Lines> settings_in_source(std::string_view content, const std::string& source, ImportNotes& notes) {
  std::vector<SourceToken> tokens = tokens_of_source(content);
  const bool is_card = has_bare_setting(tokens);
  LiteralReader reader(std::move(tokens));
  Lines lines = reader.run();
  const auto first =
      std::find_if(lines.begin(), lines.end(), [](const auto& line) { return looks_like_setting(line.text); });
  if (first == lines.end()) return std::nullopt;
  if (is_card) {
    const std::string_view typed = text::trim(text::split(content, '\n').at(first->number - 1));
    if (typed.starts_with('"') || typed.starts_with('\'')) {
      notes.warn(fmt::format("{}:{}: in a card, Pythia takes a line in quotes for a comment; so does this", source,
                             first->number));
    }
    return std::nullopt;
  }
  for (const NumberedLine& line : reader.unread) {
    notes.doubt(fmt::format(
        "{}:{}: {} is not read (the file is never run): if it sets the dark sector, give those lines with --set",
        source, line.number, line.text));
  }
  std::erase_if(lines, is_message);
  return lines;
}

}  // namespace darkshower::detail
