#include "darkshower/formats/table/coupling_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/table/table_header.hpp"

namespace darkshower {
namespace {

using detail::Cells;

/// Whether a line before the first row is meant as numbers, so that a damaged row is not dropped as a title.
/// "2 loop running" and "Table 1" are titles, while "1,5;0,3", "1,N/A" and "l 0.9" are damaged rows.
bool looks_like_data(std::string_view line, const Cells& cells) {
  if (line.find_first_not_of("0123456789+-.,;eEdD\" \t") == std::string_view::npos) {
    return line.find_first_of("0123456789") != std::string_view::npos;
  }
  const bool has_separator = line.find_first_of(",;\t") != std::string_view::npos;
  const bool has_fraction = cells.size() >= 2 && text::to_number(cells[1]) && !text::to_integer(cells[1]);
  return text::to_number(cells[0]) ? cells.size() == 2 || has_separator || has_fraction
                                   : cells.size() == 2 && has_fraction;
}

/// Where a # starts a comment. That of a spreadsheet's failed formula, as #N/A, does not: its row is damaged.
std::size_t comment_in(std::string_view line) {
  const std::size_t start = line.find('#');
  if (start == std::string_view::npos) return start;
  for (const std::string_view failure : text::words("#N/A #DIV/0! #VALUE! #REF! #NUM! #NAME? #NULL!")) {
    if (line.substr(start).starts_with(failure)) return std::string_view::npos;
  }
  return start;
}

class TableParser {
 public:
  explicit TableParser(const std::string& source) : source_(source) {}

  void read(std::string_view untrimmed) {
    ++line_;
    const std::string_view line = text::trim(untrimmed);
    const std::size_t comment_start = comment_in(untrimmed);
    if (line.find_first_of("%!") == 0 || line.starts_with("//") ||
        (line.starts_with('#') && untrimmed.find('#') == comment_start)) {
      const std::string_view comment = text::trim(line.substr(std::min(line.find_first_not_of("#%!/"), line.size())));
      if (!header_) top_lines_.push_back({line_, comment, true});
      return;
    }
    // A tab at either end of a row stands for an empty cell only if tabs are what parts its cells.
    const std::string_view content = text::trim(untrimmed.substr(0, comment_start));
    const std::string_view row =
        content.find('\t') == std::string_view::npos ? content : untrimmed.substr(0, comment_start);
    const Cells filled = detail::filled_cells(detail::split_row(row));
    if (filled.empty()) return;
    if (!header_ && !looks_like_data(content, filled)) return top_lines_.push_back({line_, row, false});
    if (!header_) header_.emplace(top_lines_, source_);
    add(point_in(row));
  }

  CouplingTable finish() {
    if (table_.points.size() < 2) refuse("the table needs at least two rows of mu and alpha");
    line_ = table_.highest_line;
    if (ends_in_step()) refuse("the table ends in a step (it is not a function): keep one row, or add one beyond");
    if (falling()) {
      std::reverse(table_.points.begin(), table_.points.end());
      std::swap(table_.lowest_line, table_.highest_line);
    }
    return table_;
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const {
    throw InputError(fmt::format("{}:{}: {}", source_, line_, message));
  }

  [[nodiscard]] bool falling() const { return table_.points[1].mu < table_.points[0].mu; }

  [[nodiscard]] TablePoint point_in(std::string_view row) const {
    const Cells cells = header_->pick(detail::split_row(row));
    const auto has_comma = [](std::string_view text) { return text.find(',') != std::string_view::npos; };
    if (cells.empty() || has_comma(cells[0]) || has_comma(cells[1])) {
      const std::size_t columns = header_->named_columns();
      refuse(fmt::format(
          "{} is not {} (a column with no name, or a decimal comma, is ambiguous): name each column "
          "in a header, and write 1.5 for 1,5",
          text::quoted(text::trim(row)),
          columns == 2 ? "two numbers, mu and alpha" : fmt::format("the {} numbers of the header", columns)));
    }
    const detail::Column& scale = header_->scale();
    const double mu = scale.power == 2 ? std::sqrt(number(cells[0])) : number(cells[0]);
    const double alpha = header_->alpha().power == 1 ? number(cells[1]) : 1 / number(cells[1]);
    return {text::times_power_of_ten(mu, scale.unit.value_or(0)), alpha};
  }

  [[nodiscard]] double number(std::string_view cell) const {
    std::string fortran(cell);
    std::replace_if(
        fortran.begin(), fortran.end(), [](char c) { return c == 'd' || c == 'D'; }, 'e');
    const auto value = text::to_number(fortran);
    if (!value) refuse(text::quoted(cell) + " is not a finite number");
    if (*value < limits::smallest_scale || *value > limits::largest_scale) {
      refuse(fmt::format("{} is out of range: mu and alpha must be positive, from {:g} to {:g}", text::quoted(cell),
                         limits::smallest_scale, limits::largest_scale));
    }
    return *value;
  }

  /// Decoupling a quark moves alpha by a few per cent, so a large step is taken for a misprint.
  void check_step(const TablePoint& point) const {
    constexpr double largest_step = 0.15;
    const auto& points = table_.points;
    const auto [low, high] = std::minmax(point.alpha, points.back().alpha);
    const bool has_side = points.size() >= 2 && !ends_in_step();
    if (has_side && low >= (1 - largest_step) * high) return;
    refuse(
        fmt::format("mu = {} has another alpha on line {} (the table is not a function, and a step {}): keep one, "
                    "or move one mu a little",
                    point.mu, table_.highest_line,
                    has_side ? fmt::format("at a threshold is taken up to {:.0f}%", 100 * largest_step)
                             : "needs a row at another mu on each side"));
  }

  [[nodiscard]] bool ends_in_step() const { return table_.points.back().mu == table_.points.end()[-2].mu; }

  void add(TablePoint point) {
    auto& points = table_.points;
    if (points.empty()) {
      table_.lowest_line = line_;
    } else if (std::abs(point.mu / points.back().mu - 1) < 1e-12) {
      if (point.alpha == points.back().alpha) return;
      check_step(point);
      point.mu = points.back().mu;
    } else if (points.size() >= 2 && (point.mu < points.back().mu) != falling()) {
      refuse(
          fmt::format("mu = {} turns back (the table is not a function): sort it by mu, one row for each", point.mu));
    }
    if (points.size() == limits::table_rows) refuse(fmt::format("more rows than the limit of {}", limits::table_rows));
    points.push_back(point);
    table_.highest_line = line_;
  }

  const std::string& source_;
  CouplingTable table_;
  int line_ = 0;
  std::vector<detail::TopLine> top_lines_;
  /// Known from the first row on.
  std::optional<detail::TableHeader> header_;
};

}  // namespace

CouplingTable parse_coupling_table(const std::string& content, const std::string& source) {
  TableParser parser(source);
  for (const std::string_view line : text::split(content, '\n')) parser.read(line);
  return parser.finish();
}

}  // namespace darkshower
