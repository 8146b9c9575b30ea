#include "darkshower/formats/pythia/pythia_card.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/formats/pythia/card_reader.hpp"
#include "darkshower/formats/pythia/source_settings.hpp"

namespace darkshower {
namespace {

using Line = PythiaCard::Line;

[[noreturn]] void refuse_value(const Line& line, const std::string& problem) {
  detail::refuse_card_line(line, fmt::format("{}: give it with {}", problem, detail::set_option_for(line.key)));
}

const std::string& word_of(const Line& line, std::size_t index) {
  if (index >= line.values.size()) refuse_value(line, "has no value");
  if (detail::is_computed(line.values[index])) refuse_value(line, "its value is computed (the file is never run)");
  return line.values[index];
}

std::string about(const Line& line, const std::string& message) {
  return fmt::format("{}: {}: {}", line.place, text::printable(line.key.substr(0, 200)), message);
}

}  // namespace

bool detail::is_of_dark_sector(const Line& line) {
  const std::string key = text::lowercase(line.key);
  const auto is_dark_code = [](std::string_view word) { return text::to_integer(word).value_or(0) / 100'000 == 49; };
  return key.starts_with("hiddenvalley:") || is_dark_code(std::string_view(key).substr(0, key.find(':'))) ||
         (key.ends_with("channel") && std::any_of(line.values.begin(), line.values.end(), is_dark_code));
}

std::string detail::plain_values(const Line& line) {
  std::vector<std::string> words;
  for (const std::string& value : line.values) {
    const std::string word = text::lowercase(value.substr(0, value.find_first_of("!#;")));
    const auto number = text::to_number(word);
    words.push_back(number                             ? fmt::format("{}", *number)
                    : is_among(word, "on true yes ok") ? "on"
                    : is_among(word, "off false no")   ? "off"
                                                       : value);
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string detail::set_option_for(const std::string& key) {
  const std::string name = starts_with_digit(key) ? text::lowercase(key.substr(key.find(':') + 1)) : "";
  const char* values = is_among(name, "all new") ? "NAME ANTINAME SPIN CHARGE COLOUR MASS WIDTH"
                       : name.ends_with("channel") || name.ends_with(":all") ? "ON RATIO MODE PRODUCTS"
                                                                             : "VALUE";
  std::string shown = text::printable(key.substr(0, 200));
  std::erase(shown, '\'');
  return fmt::format("--set '{} = {}'", shown, values);
}

void detail::refuse_card_line(const Line& line, const std::string& message) {
  throw InputError(about(line, message));
}

void detail::check_limits(PythiaCard& card, const std::string& key, double lowest, double highest) {
  const auto value = card.number(key, 0, limits::largest_scale);
  if (!value || (*value >= lowest && *value <= highest) || card.take(key)->forced) return;
  card.notes().depart(fmt::format("Pythia stops at {} = {}, unless it is forced; the card's {} is kept", key,
                                  *value < lowest ? lowest : highest, *value));
}

PythiaCard::PythiaCard(const std::string& content, std::string source, const CardOptions& options)
    : source_(std::move(source)), lines_(detail::read_card_lines(content, source_, options, notes_)) {
  insert(0, {});
}

void PythiaCard::insert(std::size_t index, const std::vector<Line>& lines) {
  lines_.insert(lines_.begin() + static_cast<std::ptrdiff_t>(index), lines.begin(), lines.end());
  for (std::size_t i = 0; i < lines_.size(); ++i) last_line_[text::lowercase(lines_[i].key)] = i;
}

const Line* PythiaCard::take(const std::string& key) {
  const auto found = last_line_.find(text::lowercase(key));
  if (found == last_line_.end()) return nullptr;
  const Line& last = lines_[found->second];
  if (!taken_.insert(found->first).second || !last.conditional) return &last;
  for (const Line& other : lines_) {
    if (text::lowercase(other.key) != found->first || other.origin != last.origin || other.values == last.values)
      continue;
    refuse_value(last, fmt::format("a condition decides between this value and that of {}", other.place));
  }
  notes_.doubt(about(last, "is set only under a condition, which is taken to hold: settle it with " +
                               detail::set_option_for(last.key)));
  return &last;
}

double PythiaCard::value_of(const Line& line, std::size_t index, double lowest, double highest) {
  const std::string& word = word_of(line, index);
  const std::string typed = word.substr(0, std::min({word.find_first_of("!#;"), word.find("//"), word.find("/*")}));
  const auto value = text::to_number(typed);
  if (!value) refuse_value(line, text::quoted(typed) + " is not a number");
  if (*value < lowest || *value > highest) {
    detail::refuse_card_line(
        line, fmt::format("{} is out of the range that can be imported, {:g} to {:g}", typed, lowest, highest));
  }
  if (typed == word && index + 1 < line.values.size() &&
      text::energy_exponent(line.values[index + 1]).value_or(0) != 0) {
    notes_.warn(about(line, fmt::format("Pythia knows no units, and reads {} GeV; so does this", typed)));
  }
  return *value;
}

bool PythiaCard::flag_of(const Line& line, std::size_t index) {
  const std::string value = text::lowercase(word_of(line, index));
  if (value == "on" || value == "true" || value == "yes" || value == "ok" || value == "1") return true;
  if (value != "off" && value != "false" && value != "no" && value != "0") {
    notes_.warn(about(line, fmt::format("Pythia reads {} as off; so does this", text::quoted(line.values[index]))));
  }
  return false;
}

std::optional<bool> PythiaCard::flag(const std::string& key) {
  const Line* line = take(key);
  return line != nullptr ? std::optional(flag_of(*line, 0)) : std::nullopt;
}

std::optional<double> PythiaCard::number(const std::string& key, double lowest, double highest) {
  const Line* line = take(key);
  return line != nullptr ? std::optional(value_of(*line, 0, lowest, highest)) : std::nullopt;
}

std::vector<double> PythiaCard::numbers(const std::string& key, double lowest, double highest) {
  const Line* line = take(key);
  if (line == nullptr) return {};
  // Only braces let a list hold spaces.
  std::string list = line->values.empty() ? "" : line->values.front();
  if (list.starts_with('{')) {
    list = fmt::format("{}", fmt::join(line->values, ""));
    list = list.substr(1, list.find('}') - 1);
  }
  std::vector<double> values;
  Line item = *line;
  for (const std::string_view word : text::split(list, ',')) {
    item.values = {std::string(word)};
    values.push_back(value_of(item, 0, lowest, highest));
  }
  return values;
}

std::optional<std::int64_t> PythiaCard::integer(const std::string& key, std::int64_t lowest, std::int64_t highest) {
  const auto value = number(key, static_cast<double>(lowest), static_cast<double>(highest));
  if (!value) return std::nullopt;
  const Line& line = *take(key);
  if (*value != std::floor(*value)) refuse_value(line, "is not a whole number");
  const std::string digits = line.values[0].substr(0, line.values[0].find_first_not_of("+-0123456789"));
  if (text::to_number(digits) != value) {
    notes_.depart(about(line, fmt::format("{} is taken, but Pythia reads only {}", *value, text::quoted(digits))));
  }
  return static_cast<std::int64_t>(*value);
}

std::optional<double> PythiaCard::mass(std::int64_t code) {
  return mass_property(code, "m0");
}

std::optional<double> PythiaCard::mass_property(std::int64_t code, const std::string& name) {
  // The values of "all" and "new". One that is left out is 0.
  constexpr std::array<std::string_view, 9> entry{"name", "antiName", "spinType", "chargeType", "colType",
                                                  "m0",   "mWidth",   "mMin",     "mMax"};
  const std::size_t place = std::find(entry.begin(), entry.end(), name) - entry.begin();
  const Line* direct = take(fmt::format("{}:{}", code, name));
  const Line* last = direct;
  for (const char* property : {"all", "new"}) {
    const Line* full = take(fmt::format("{}:{}", code, property));
    if (full != nullptr && (last == nullptr || full > last)) last = full;
  }
  if (last == nullptr) return std::nullopt;
  if (last != direct && last->values.size() <= place) return 0;
  return value_of(*last, last == direct ? 0 : place, name == "mMax" ? -limits::largest_scale : 0,
                  limits::largest_scale);
}

std::vector<Line> PythiaCard::unused() const {
  std::vector<Line> found;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    const std::string key = text::lowercase(lines_[i].key);
    if (!taken_.contains(key) && last_line_.at(key) == i) found.push_back(lines_[i]);
  }
  return found;
}

}  // namespace darkshower
