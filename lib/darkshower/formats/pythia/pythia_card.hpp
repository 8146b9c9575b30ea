#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace darkshower {

/// The settings of a Pythia 8 command file, read by Pythia's rules. Keys are asked for in any letter case, and the
/// card remembers which were. A value that cannot be read throws InputError with its line.
class PythiaCard {
 public:
  struct Line {
    int number;
    /// As typed.
    std::string key;
    std::vector<std::string> values;
  };

  PythiaCard(const std::string& content, std::string source);

  [[nodiscard]] const std::string& source() const { return source_; }
  /// In order, repeated keys too.
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }

  std::optional<bool> flag(const std::string& key);
  std::optional<double> number(const std::string& key, double lowest, double highest);
  std::optional<std::int64_t> integer(const std::string& key, std::int64_t lowest, std::int64_t highest);
  /// From CODE:m0, CODE:all or CODE:new, whichever comes last.
  std::optional<double> mass(std::int64_t code);

  /// The last line of each key that nobody asked for.
  [[nodiscard]] std::vector<Line> unused() const;

 private:
  const Line* take(const std::string& key);
  [[nodiscard]] double value_of(const Line& line, std::size_t index, double lowest, double highest) const;
  [[noreturn]] void refuse(const Line& line, const std::string& message) const;

  std::string source_;
  std::vector<Line> lines_;
  std::map<std::string, std::size_t> last_line_;
  std::set<std::string> taken_;
};

}  // namespace darkshower
