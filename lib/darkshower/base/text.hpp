#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Small operations on users' text.
namespace darkshower::text {

/// Stands for bytes that were not UTF-8.
inline constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

/// UTF-8 with \n line ends, from UTF-8, UTF-16 or UTF-32 with any line ends. No code page is guessed: other bytes
/// become replacement_character, which is harmless in a comment. Throws InputError for binary data.
std::string decode(std::string_view bytes);

std::string_view trim(std::string_view text);
std::string lowercase(std::string_view text);
/// Keeps empty pieces.
std::vector<std::string_view> split(std::string_view text, char separator);
/// Splits at runs of white space.
std::vector<std::string_view> words(std::string_view text);

/// The finite number that is the whole of `text`.
std::optional<double> to_number(std::string_view text);
/// Also from forms like 1e6.
std::optional<std::int64_t> to_integer(std::string_view text);
/// GeV for one eV, keV, MeV, GeV, TeV or PeV, as a power of ten. Any letter case, except that meV is not MeV.
std::optional<int> energy_exponent(std::string_view unit);
/// value x 10^exponent, rounded as if it had been typed that way.
double times_power_of_ten(double value, int exponent);

/// Short, on one line, free of control characters and in quotes, for messages.
std::string quoted(std::string_view text);
/// Control characters become spaces.
std::string printable(std::string_view text);
/// The candidate that `word` is most likely a misspelling of, or "".
std::string nearest(std::string_view word, std::span<const std::string> candidates);
/// A CSV cell that a spreadsheet shows as text and does not run as a formula.
std::string csv_text(std::string_view text);
/// Eight hexadecimal digits that tell texts apart.
std::string checksum(std::string_view text);

}  // namespace darkshower::text

namespace darkshower::detail {

/// The fewest letters to insert, remove or change that turn one text into the other.
std::size_t edit_distance(std::string_view a, std::string_view b);
/// Whether `word` is one of the words of `list`.
bool is_among(std::string_view word, std::string_view list);
bool starts_with_digit(std::string_view text);

}  // namespace darkshower::detail
