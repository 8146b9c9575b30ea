#include "darkshower/formats/table/coupling_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

using Cells = std::vector<std::string_view>;

Cells split_row(std::string_view line) {
  const std::size_t separator = std::min(line.find(';'), line.find('\t'));
  Cells cells = text::words(line);
  if (separator != std::string_view::npos) {
    cells = text::split(line, line.find(';') != std::string_view::npos ? ';' : '\t');
  } else if (line.find(',') != std::string_view::npos) {
    cells = text::split(line, ',');
  }
  for (std::string_view& cell : cells) {
    cell = text::trim(cell);
    if (cell.ends_with(',')) cell.remove_suffix(1);
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = text::trim(cell.substr(1, cell.size() - 2));
  }
  std::erase(cells, "");
  return cells;
}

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

class TableParser {
 public:
  explicit TableParser(const std::string& source) : source_(source) {}

  void read(std::string_view line) {
    ++line_;
    line = text::trim(line);
    if (line.find_first_of("#%!") == 0 || line.starts_with("//")) {
      if (table_.points.empty()) read_header(line.substr(1));
      return;
    }
    line = text::trim(line.substr(0, line.find('#')));
    const Cells cells = split_row(line);
    if (cells.empty()) return;
    if (table_.points.empty() && !looks_like_data(line, cells)) return read_header(line);
    const bool decimal_comma = line.find(',') != std::string_view::npos &&
                               (cells.size() > 2 || cells.back().find(',') != std::string_view::npos ||
                                cells.front().find(',') != std::string_view::npos);
    if (cells.size() != 2 || decimal_comma) {
      refuse(fmt::format(
          "{} is not two numbers, mu and alpha{}", text::quoted(line),
          decimal_comma
              ? " (a further column, or a decimal comma, is ambiguous): keep two columns, and write 1.5 for 1,5"
              : ": keep two columns"));
    }
    add({text::times_power_of_ten(number(cells[alpha_first_ ? 1 : 0]), exponent_),
         number(cells[alpha_first_ ? 0 : 1])});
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

  /// A line that names two columns may put alpha first, and may give mu a unit, as in "mu [TeV]".
  void read_header(std::string_view line) {
    std::string spaced(line);
    std::replace_if(
        spaced.begin(), spaced.end(),
        [](char c) { return std::string_view(",;[]()/\"_").find(c) != std::string::npos; }, ' ');
    const auto is_alpha = [](std::string_view word) {
      return text::lowercase(word).starts_with("alpha") || word == "α";
    };
    const auto is_mu = [](std::string_view word) {
      const std::string name = text::lowercase(word);
      return name == "mu" || name == "q" || name == "scale" || name == "energy" || name == "μ" || name == "µ";
    };
    const Cells words = text::words(spaced);
    const auto mu = std::find_if(words.begin(), words.end(), is_mu);
    // A sentence is a title, and so is "alpha(mu)", which is one column.
    if (mu == words.end() || words.size() > 5 || std::any_of(words.begin(), words.end(), text::to_number)) return;
    const Cells cells = split_row(line);
    alpha_first_ = cells.size() >= 2 && is_alpha(words.front()) && (cells.size() == 2 || is_mu(cells[1])) &&
                   cells[1].find(*mu) == 0;
    exponent_ = mu + 1 != words.end() ? text::energy_exponent(mu[1]).value_or(0) : 0;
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
  int exponent_ = 0;
  bool alpha_first_ = false;
};

}  // namespace

CouplingTable parse_coupling_table(const std::string& content, const std::string& source) {
  TableParser parser(source);
  for (const std::string_view line : text::split(content, '\n')) parser.read(line);
  return parser.finish();
}

}  // namespace darkshower
