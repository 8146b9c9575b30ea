#include "darkshower/formats/table/event_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {

void copy_header(const std::filesystem::path& table, OutputFile& out) {
  LineReader lines(table);
  if (std::string_view line; lines.next(line)) out.write(std::string(line) + '\n');
}

std::uint64_t copy_rows(const std::filesystem::path& table, const EventSpan& span, OutputFile& out) {
  LineReader lines(table);
  std::string_view line;
  lines.next(line);
  const auto commas = std::count(line.begin(), line.end(), ',');
  std::string rows;
  std::uint64_t count = 0;
  while (lines.next(line)) {
    const std::size_t comma = line.find(',');
    const auto number = text::to_integer(line.substr(0, comma));
    if (!number || comma == std::string_view::npos) {
      throw InputError(fmt::format("{}:{}: is damaged (the row does not start with an event's number)", table.string(),
                                   lines.line_number()));
    }
    if (std::count(line.begin(), line.end(), ',') != commas) {
      throw InputError(fmt::format("{}:{}: is damaged (the row does not have the header's columns)", table.string(),
                                   lines.line_number()));
    }
    if (!span.holds(*number)) continue;
    fmt::format_to(std::back_inserter(rows), "{}{}\n", *number + span.shift, line.substr(comma));
    ++count;
    if (rows.size() > 1 << 20) out.write(std::exchange(rows, {}));
  }
  out.write(rows);
  return count;
}

}  // namespace darkshower::detail
