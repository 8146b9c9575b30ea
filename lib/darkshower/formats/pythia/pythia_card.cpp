#include "darkshower/formats/pythia/pythia_card.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

/// Removes "! ...", "# ..." and "/* ... */", which may span lines.
std::string without_comments(std::string_view line, bool& in_block) {
  std::string kept;
  while (!line.empty()) {
    if (in_block) {
      const std::size_t end = line.find("*/");
      if (end == std::string_view::npos) break;
      line.remove_prefix(end + 2);
      in_block = false;
      continue;
    }
    const std::size_t block = line.find("/*");
    const std::size_t end = std::min(block, line.find_first_of("!#"));
    kept += line.substr(0, end);
    // A path such as events/*.lhe opens no comment.
    if (end != block || end == std::string_view::npos || (end > 0 && line[end - 1] != ' ' && line[end - 1] != '\t'))
      break;
    line.remove_prefix(end + 2);
    in_block = true;
  }
  return kept;
}

}  // namespace

PythiaCard::PythiaCard(const std::string& content, std::string source) : source_(std::move(source)) {
  bool in_block = false;
  int number = 0;
  for (const std::string_view raw : text::split(content, '\n')) {
    ++number;
    std::string line = without_comments(raw, in_block);
    const std::string_view trimmed = text::trim(line);
    if (trimmed.empty() || std::isalnum(static_cast<unsigned char>(trimmed.front())) == 0) continue;
    std::replace(line.begin(), line.end(), '=', ' ');
    const auto words = text::words(line);
    std::string key(words.front());
    key.erase(std::unique(key.begin(), key.end(), [](char a, char b) { return a == ':' && b == ':'; }), key.end());
    last_line_[text::lowercase(key)] = lines_.size();
    lines_.push_back({number, key, {words.begin() + 1, words.end()}});
  }
}

void PythiaCard::refuse(const Line& line, const std::string& message) const {
  throw InputError(fmt::format("{}:{}: {}: {}", source_, line.number, line.key, message));
}

const PythiaCard::Line* PythiaCard::take(const std::string& key) {
  const auto found = last_line_.find(text::lowercase(key));
  if (found == last_line_.end()) return nullptr;
  taken_.insert(found->first);
  return &lines_[found->second];
}

double PythiaCard::value_of(const Line& line, std::size_t index, double lowest, double highest) const {
  if (index >= line.values.size()) refuse(line, "has no value");
  std::string_view typed = line.values[index];
  if (typed.ends_with(';')) typed.remove_suffix(1);
  const auto value = text::to_number(typed);
  if (!value) refuse(line, text::quoted(typed) + " is not a number");
  if (*value < lowest || *value > highest) {
    refuse(line, fmt::format("{} is out of the range that can be imported, {:g} to {:g}", typed, lowest, highest));
  }
  return *value;
}

std::optional<bool> PythiaCard::flag(const std::string& key) {
  const Line* line = take(key);
  if (line == nullptr) return std::nullopt;
  if (line->values.empty()) refuse(*line, "has no value");
  const std::string value = text::lowercase(line->values.front());
  return value == "on" || value == "true" || value == "yes" || value == "ok" || value == "1";
}

std::optional<double> PythiaCard::number(const std::string& key, double lowest, double highest) {
  const Line* line = take(key);
  return line != nullptr ? std::optional(value_of(*line, 0, lowest, highest)) : std::nullopt;
}

std::optional<std::int64_t> PythiaCard::integer(const std::string& key, std::int64_t lowest, std::int64_t highest) {
  const auto value = number(key, static_cast<double>(lowest), static_cast<double>(highest));
  if (!value) return std::nullopt;
  if (*value != std::floor(*value)) refuse(*take(key), "is not a whole number");
  return static_cast<std::int64_t>(*value);
}

std::optional<double> PythiaCard::mass(std::int64_t code) {
  // In "all" and "new" the mass follows the name, antiname, spin, charge and colour.
  constexpr std::size_t mass_in_full_entry = 5;
  const Line* direct = take(fmt::format("{}:m0", code));
  const Line* last = direct;
  for (const char* property : {"all", "new"}) {
    const Line* full = take(fmt::format("{}:{}", code, property));
    const bool has_mass = full != nullptr && full->values.size() > mass_in_full_entry;
    if (has_mass && (last == nullptr || full->number > last->number)) last = full;
  }
  if (last == nullptr) return std::nullopt;
  return value_of(*last, last == direct ? 0 : mass_in_full_entry, 0, limits::largest_scale);
}

std::vector<PythiaCard::Line> PythiaCard::unused() const {
  std::vector<Line> found;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    const std::string key = text::lowercase(lines_[i].key);
    if (!taken_.contains(key) && last_line_.at(key) == i) found.push_back(lines_[i]);
  }
  return found;
}

}  // namespace darkshower
