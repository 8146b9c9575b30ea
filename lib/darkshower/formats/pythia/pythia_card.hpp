#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "darkshower/formats/pythia/import_notes.hpp"

namespace darkshower {

struct CardOptions {
  /// Also reads the lines under this Main:subrun.
  std::optional<int> subrun = {};
  /// Lines that are read after the card. One may take the place of a line of a decay table that cannot be read.
  std::vector<std::string> settings = {};
};

/// The settings of a Pythia 8 command file, or of the string literals of a Python or C++ file, read by Pythia's rules.
/// Keys are asked for in any letter case, and the card remembers which were. A value that cannot be read throws
/// InputError with its line.
class PythiaCard {
 public:
  /// `supplied` is one of CardOptions::settings, and `spectrum` an entry of an SLHA file.
  enum class Origin { card, program, supplied, spectrum };

  struct Line {
    int number;
    /// As typed.
    std::string key;
    std::vector<std::string> values;
    /// As "card.cmnd:12".
    std::string place = {};
    /// With force=, which lifts Pythia's limits.
    bool forced = false;
    /// In a branch of a program.
    bool conditional = false;
    Origin origin = Origin::card;
  };

  /// `source` names the card in messages, and the files that it includes are looked for beside it.
  PythiaCard(const std::string& content, std::string source, const CardOptions& options = {});

  [[nodiscard]] const std::string& source() const { return source_; }
  /// In order, repeated keys too.
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  /// Puts lines in front of `lines()[index]`. Pointers to lines are then invalid.
  void insert(std::size_t index, const std::vector<Line>& lines);

  /// This does not count as asking for it.
  [[nodiscard]] bool has(const std::string& key) const { return last_line_.contains(text::lowercase(key)); }
  std::optional<bool> flag(const std::string& key);
  std::optional<double> number(const std::string& key, double lowest, double highest);
  /// A list such as {1., 0.5}. Empty if the key is not set.
  std::vector<double> numbers(const std::string& key, double lowest, double highest);
  std::optional<std::int64_t> integer(const std::string& key, std::int64_t lowest, std::int64_t highest);
  /// From CODE:m0, CODE:all or CODE:new, whichever comes last.
  std::optional<double> mass(std::int64_t code);
  /// The same for "m0", "mWidth", "mMin", "mMax" or "spinType".
  std::optional<double> mass_property(std::int64_t code, const std::string& name);

  /// The line that decides a key, or null.
  const Line* take(const std::string& key);
  /// These read one of a line's values.
  double value_of(const Line& line, std::size_t index, double lowest, double highest);
  bool flag_of(const Line& line, std::size_t index);

  [[nodiscard]] bool was_asked_for(const std::string& key) const { return taken_.contains(text::lowercase(key)); }
  /// The last line of each key that nobody asked for.
  [[nodiscard]] std::vector<Line> unused() const;
  detail::ImportNotes& notes() { return notes_; }

 private:
  std::string source_;
  detail::ImportNotes notes_;
  std::vector<Line> lines_;
  std::map<std::string, std::size_t> last_line_;
  std::set<std::string> taken_;
};

namespace detail {

/// Pythia 8.312 has no further dark quarks.
inline constexpr int most_card_flavours = 8;

/// Pythia does not start with a value outside its limits, unless that is forced. This notes such a value.
void check_limits(PythiaCard& card, const std::string& key, double lowest, double highest);

/// Whether a line sets HiddenValley or one of its particles, or adds a decay to them.
bool is_of_dark_sector(const PythiaCard::Line& line);

/// A line's values, in a form that is the same for 5 and 5.0, or for ON and true.
std::string plain_values(const PythiaCard::Line& line);

/// As --set 'KEY = VALUE', with names for the values that this key takes.
std::string set_option_for(const std::string& key);

/// Throws InputError as "card:line: key: message".
[[noreturn]] void refuse_card_line(const PythiaCard::Line& line, const std::string& message);

}  // namespace detail
}  // namespace darkshower
