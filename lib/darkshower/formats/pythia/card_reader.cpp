#include "darkshower/formats/pythia/card_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/formats/pythia/source_settings.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;
using Line = PythiaCard::Line;
using Origin = PythiaCard::Origin;
using Lines = std::vector<NumberedLine>;
constexpr std::size_t none = std::string_view::npos;

/// Empty for a comment, and for a line that only asks for a value.
std::optional<Line> parsed(const NumberedLine& typed, const std::string& place) {
  std::string text(text::trim(typed.text));
  if (text.empty() || std::isalnum(static_cast<unsigned char>(text.front())) == 0) return std::nullopt;
  const bool is_particle = starts_with_digit(text);
  if (const std::size_t plus = text.find("+="); plus != none) text[plus] = ' ';
  std::replace_if(
      text.begin(), text.end(), [&](char c) { return c == '=' || (is_particle && c == ':'); }, ' ');
  auto words = text::words(text);
  const auto opens_comment = [](std::string_view word) {
    return word.find_first_of("!#") == 0 || word.starts_with("//") || word.starts_with("/*");
  };
  words.erase(std::find_if(words.begin(), words.end(), opens_comment), words.end());

  const std::size_t key_words = !is_particle ? 1 : words.size() > 1 && starts_with_digit(words[1]) ? 3 : 2;
  auto value = words.begin() + std::min(key_words, words.size());
  std::string key = fmt::format("{}", fmt::join(words.begin(), value, ":"));
  key.erase(std::unique(key.begin(), key.end(), [](char a, char b) { return a == ':' && b == ':'; }), key.end());
  if (value != words.end() && *value == "?") return std::nullopt;
  const bool forced = !is_particle && words.end() - value > 1 && text::lowercase(*value) == "force";
  return Line{typed.number, key, {value + (forced ? 1 : 0), words.end()}, place, forced, typed.conditional};
}

std::optional<std::int64_t> subrun_started_by(const Line& line) {
  if (text::lowercase(line.key) != "main:subrun" || line.values.empty()) return std::nullopt;
  const std::string& value = line.values.front();
  const auto number = text::to_integer(value.substr(0, value.find_first_of("!#")));
  return number >= 0 ? number : std::nullopt;
}

class CardReader {
 public:
  CardReader(const CardOptions& options, ImportNotes& notes) : options_(options), notes_(notes) {}

  std::vector<Line> run(const std::string& content, const std::string& source) {
    const std::optional<Lines> literals = settings_in_source(content, source, notes_);
    if (literals) check_computed_keys(*literals, source);
    origin_ = literals ? Origin::program : Origin::card;
    read(literals ? *literals : lines_of_card(content, source), source, nullptr);
    if (options_.subrun && !subruns_.contains(*options_.subrun)) {
      throw InputError(fmt::format("--subrun: {} has no subrun {} (it has {})", source, *options_.subrun,
                                   subruns_.empty() ? "none" : fmt::format("{}", fmt::join(subruns_, ", "))));
    }
    if (!options_.subrun && !subruns_.empty()) {
      notes_.doubt(fmt::format("only the lines before the first Main:subrun are read: pick one of {} with --subrun",
                               fmt::join(subruns_, ", ")));
    }
    for (const std::string& setting : options_.settings) supply(setting);
    return std::move(lines_);
  }

 private:
  /// Without /* comments */, and with each {list} on one line.
  Lines lines_of_card(const std::string& content, const std::string& source) {
    Lines kept;
    int number = 0;
    int comment_start = 0;
    bool seems_closed = false;
    bool in_list = false;
    for (const std::string_view untrimmed : text::split(content, '\n')) {
      ++number;
      const std::string_view line = text::trim(untrimmed);
      if (line.starts_with("*/")) {
        comment_start = 0;
      } else if (comment_start == 0 && line.starts_with("/*")) {
        comment_start = number;
        seems_closed = false;
      } else if (comment_start > 0) {
        if (seems_closed && looks_like_setting(line)) warn_of_comment(source, comment_start);
      } else if (in_list) {
        kept.back().text.append(" ").append(line);
        in_list = line.find('}') == none;
      } else {
        kept.push_back({number, std::string(line)});
        const auto setting = parsed(kept.back(), "");
        in_list =
            setting && !setting->values.empty() && setting->values.front().starts_with('{') && line.find('}') == none;
      }
      seems_closed = seems_closed || line.find("*/") != none;
    }
    if (comment_start > 0) warn_of_comment(source, comment_start);
    if (in_list)
      throw InputError(fmt::format("{}:{}: the list has no closing brace: add it", source, kept.back().number));
    return kept;
  }

  void warn_of_comment(const std::string& source, int line) {
    notes_.warn(
        fmt::format("{}:{}: for Pythia this comment ends only at a line that starts with */, so the settings "
                    "until then are skipped; so they are here",
                    source, line));
  }

  /// Such a line may set anything. One that may set a mass or the shower has to be made up for.
  void check_computed_keys(const Lines& literals, const std::string& source) {
    for (const NumberedLine& line : literals) {
      const std::string_view typed = text::trim(line.text);
      const std::string key = text::lowercase(typed.substr(0, typed.find_first_of(" \t=")));
      if (!is_computed(key)) continue;
      const bool needed =
          key.starts_with("hiddenvalley") || key.ends_with(":m0") || key.ends_with(":all") || key.ends_with(":new");
      const std::string message =
          fmt::format("{}:{}: the key of {} is computed", source, line.number, text::quoted(typed));
      if (needed && options_.settings.empty()) {
        throw InputError(message + " (the file is never run): give what it sets with --set 'KEY = VALUE'");
      }
      if (needed || key.ends_with("channel") || key.find(":on") != none || key.find(":off") != none) {
        notes_.depart(message + ", so it is skipped");
      } else if (typed.find('=') != none) {
        notes_.doubt(message + ", so it is skipped: give what it sets with --set 'KEY = VALUE'");
      }
    }
  }

  /// `includer` is the line that names this file, if one does.
  void read(const Lines& typed_lines, const std::string& source, const Line* includer) {
    std::optional<std::int64_t> subrun;
    for (const NumberedLine& typed : typed_lines) {
      auto line = parsed(typed, fmt::format("{}:{}", source, typed.number));
      if (!line || is_computed(line->key)) continue;
      line->origin = origin_;
      line->conditional = line->conditional || (includer != nullptr && includer->conditional);
      if (const auto next = subrun_started_by(*line)) {
        if (includer != nullptr) {
          return notes_.warn(
              fmt::format("{}: Pythia reads no subrun of an included file, so the rest of it is skipped: "
                          "move the subruns into the card",
                          line->place));
        }
        subruns_.insert(*(subrun = next));
      }
      const bool includes = line->key == "include" && !line->values.empty();
      if (subrun && subrun != options_.subrun) {
        if (includes || is_of_dark_sector(*line)) notes_.dark_subruns.insert(*subrun);
      } else if (includes) {
        include(*line, source);
      } else {
        lines_.push_back(*line);
      }
    }
  }

  void include(const Line& line, const std::string& source) {
    constexpr int most_files = 32;
    if (++included_ > most_files)
      refuse_card_line(line, fmt::format("more files than the limit of {} (is it a loop?)", most_files));
    const std::string& name = line.values.front();
    if (is_computed(name)) {
      return notes_.doubt(line.place +
                          ": the name of the included card is computed, so it is not read: write the name out");
    }
    const auto path = file_of_card(name, source);
    if (!path)
      refuse_card_line(line, text::quoted(name) + " is not in the working folder, nor beside the card: copy it there");
    read(lines_of_card(read_text_file(*path, limits::text_file_bytes), *path), *path, &line);
  }

  void supply(const std::string& setting) {
    auto line = parsed({0, setting}, "--set");
    if (!line || line->key.find(':') == none || line->values.empty()) {
      throw InputError(
          fmt::format("--set: {} is not a line of a card, like 'HiddenValley:nFlav = 4'", text::quoted(setting)));
    }
    line->origin = Origin::supplied;
    // This one empties the decay table, so at the end it would undo the channels that the card adds.
    const std::string key = text::lowercase(line->key);
    const auto computed = std::find_if(lines_.begin(), lines_.end(), [&](const Line& other) {
      return key.ends_with(":new") && text::lowercase(other.key) == key &&
             std::any_of(other.values.begin(), other.values.end(), is_computed);
    });
    if (computed != lines_.end()) {
      *computed = *line;
    } else {
      lines_.push_back(*line);
    }
  }

  const CardOptions& options_;
  ImportNotes& notes_;
  std::vector<Line> lines_;
  std::set<std::int64_t> subruns_;
  int included_ = 0;
  Origin origin_ = Origin::card;
};

}  // namespace

std::optional<fs::path> file_of_card(const fs::path& name, const fs::path& card) {
  for (const fs::path& path : {name, card.parent_path() / name}) {
    if (std::error_code unreadable; fs::is_regular_file(path, unreadable)) return path;
  }
  return std::nullopt;
}

std::vector<Line> read_card_lines(const std::string& content, const std::string& source, const CardOptions& options,
                                  ImportNotes& notes) {
  return CardReader(options, notes).run(content, source);
}

}  // namespace darkshower::detail
