#include "darkshower/base/text.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <numeric>

#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace darkshower::text {
namespace {

bool is_space(char c) {
  return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

template <class Number>
bool read_whole(std::string_view text, Number& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

#ifndef __cpp_lib_to_chars
/// libc++ has no from_chars for doubles. strtod also takes spaces, hexadecimals and the locale's decimal mark.
bool read_whole(std::string_view text, double& value) {
  if (text.empty() || text.front() == '+' || text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) {
    return false;
  }
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string terminated(text);
  char* end = nullptr;
  const locale_t before = uselocale(plain);
  errno = 0;
  value = std::strtod(terminated.c_str(), &end);
  const bool lost = errno == ERANGE && value == 0;
  uselocale(before);
  return *end == '\0' && !lost;
}
#endif

template <class Number>
std::optional<Number> parse_whole(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  return read_whole(text, value) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1)) {
    pieces.push_back(text.substr(0, end));
  }
  pieces.push_back(text);
  return pieces;
}

std::vector<std::string_view> words(std::string_view text) {
  std::vector<std::string_view> pieces;
  for (text = trim(text); !text.empty(); text = trim(text.substr(pieces.back().size()))) {
    pieces.push_back(text.substr(0, std::find_if(text.begin(), text.end(), is_space) - text.begin()));
  }
  return pieces;
}

std::optional<double> to_number(std::string_view text) {
  const auto value = parse_whole<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> to_integer(std::string_view text) {
  if (const auto exact = parse_whole<std::int64_t>(text)) return exact;
  const auto value = to_number(text);
  if (!value || std::abs(*value) > 0x1p53 || *value != std::floor(*value)) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

std::optional<int> energy_exponent(std::string_view unit) {
  if (unit == "meV") return -12;
  int exponent = -9;
  for (const char* name : {"ev", "kev", "mev", "gev", "tev", "pev"}) {
    if (lowercase(unit) == name) return exponent;
    exponent += 3;
  }
  return std::nullopt;
}

double times_power_of_ten(double value, int exponent) {
  if (exponent == 0) return value;
  const double product = value * std::pow(10.0, exponent);
  return to_number(fmt::format("{:.15g}", product)).value_or(product);
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return result;
}

std::string quoted(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 60);
  while (shown > 0 && shown < text.size() && (text[shown] & 0xC0) == 0x80) --shown;
  return fmt::format("'{}{}'", printable(text.substr(0, shown)), shown < text.size() ? "..." : "");
}

std::string nearest(std::string_view word, std::span<const std::string> candidates) {
  const std::string typed = lowercase(word.substr(0, 100));
  const auto last_part = [](std::string_view key) { return key.substr(key.rfind('.') + 1); };
  std::string best;
  std::size_t best_distance = std::max<std::size_t>(3, last_part(typed).size() / 2 + 2);
  for (const std::string& candidate : candidates) {
    // A key in the wrong section, or cut short, is nearly as close as one wrong letter.
    std::size_t distance = std::min(detail::edit_distance(typed, candidate),
                                    1 + detail::edit_distance(last_part(typed), last_part(candidate)));
    if (last_part(typed).size() >= 4 && last_part(candidate).find(last_part(typed)) != std::string_view::npos) {
      distance = std::min<std::size_t>(distance, 2);
    }
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

std::string csv_text(std::string_view text) {
  std::string cell = printable(text);
  if (trim(cell).find_first_of("=+-@") == 0) cell = fmt::format("'{}", cell);
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string escaped = "\"";
  for (const char c : cell) escaped.append(c == '"' ? 2 : 1, c);
  return escaped + '"';
}

std::string checksum(std::string_view text) {
  return fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()));
}

}  // namespace darkshower::text

namespace darkshower::detail {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

bool is_among(std::string_view word, std::string_view list) {
  const auto listed = text::words(list);
  return std::find(listed.begin(), listed.end(), word) != listed.end();
}

bool starts_with_digit(std::string_view text) {
  return text.find_first_of("0123456789") == 0;
}

}  // namespace darkshower::detail
