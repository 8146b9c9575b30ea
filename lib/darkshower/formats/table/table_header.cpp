#include "darkshower/formats/table/table_header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

using Columns = std::vector<std::optional<Column>>;
using Holds = Column::Holds;

bool has_separator(std::string_view line) {
  return line.find_first_of(",;\t") != std::string_view::npos;
}

/// Between spaces, a name may take several words, as in "mu [TeV] alpha". Empty unless all words are used.
Columns columns_in_words(const Cells& words) {
  constexpr std::size_t longest_name = 4;
  Columns columns;
  for (std::size_t first = 0; first < words.size();) {
    std::optional<Column> column;
    std::size_t end = std::min(words.size(), first + longest_name);
    for (; end > first; --end) {
      column = column_named({words[first].begin(), words[end - 1].end()});
      // "alpha error" is two columns, and "mu 2" is not a square.
      if (column && (end == first + 1 || (column->holds != Holds::unused && !text::to_number(words[end - 1])))) break;
    }
    if (end == first) return {};
    columns.push_back(column);
    first = end;
  }
  return columns;
}

Columns columns_in(std::string_view line) {
  if (!has_separator(line)) return columns_in_words(text::words(line));
  Columns columns;
  for (const std::string_view cell : split_row(line)) {
    columns.push_back(cell.empty() ? std::nullopt : column_named(cell));
    if (!cell.empty() && !columns.back()) return {};
  }
  while (!columns.empty() && !columns.back()) columns.pop_back();
  return columns;
}

/// Short cells between separators, or beside the name of a column, are names and not a title.
bool looks_like_header(const TopLine& line) {
  const Cells cells = filled_cells(split_row(line.text));
  const auto is_short = [](std::string_view cell) { return text::words(cell).size() <= 2; };
  const auto names_quantity = [](std::string_view cell) {
    return column_named(cell).value_or(Column{}).holds != Holds::unused;
  };
  if (cells.size() < 2) return false;
  const bool has_name = std::any_of(cells.begin(), cells.end(), names_quantity);
  if (has_separator(line.text))
    return has_name || (!line.is_comment && std::all_of(cells.begin(), cells.end(), is_short));
  const auto is_symbol = [](std::string_view cell) {
    return cell.size() <= 2 || cell.find_first_of("([_/") != cell.npos;
  };
  return cells.size() <= 3 && (names_quantity(cells.front()) || names_quantity(cells.back())) &&
         std::all_of(cells.begin(), cells.end(), [&](auto cell) { return column_named(cell) || is_symbol(cell); });
}

}  // namespace

Cells split_row(std::string_view line) {
  Cells cells = text::words(line);
  for (const char separator : {';', '\t', ','}) {
    if (line.find(separator) == std::string_view::npos) continue;
    cells = text::split(line, separator);
    break;
  }
  for (std::string_view& cell : cells) {
    cell = text::trim(cell);
    if (cell.ends_with(',')) cell.remove_suffix(1);
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
      cell = text::trim(cell.substr(1, cell.size() - 2));
    }
  }
  return cells;
}

Cells filled_cells(Cells cells) {
  std::erase(cells, "");
  return cells;
}

TableHeader::TableHeader(const std::vector<TopLine>& lines, const std::string& source) {
  const auto named =
      std::find_if(lines.rbegin(), lines.rend(), [&](const TopLine& line) { return take_names(line.text); });
  const int names_line = named == lines.rend() ? 0 : named->number;
  const bool names_give_unit = scale_.unit.has_value();
  for (const TopLine& line : lines) {
    // Above the names, a line is a title that they overrule, unless it alone speaks of a unit.
    const bool overruled = line.number < names_line;
    if (line.number == names_line || (overruled && (names_give_unit || !mentions_unit(line.text)))) continue;
    if (take_unit(line.text)) continue;
    if (!mentions_unit(line.text) && !mentions_formula(line.text) && !looks_like_header(line)) continue;
    throw InputError(fmt::format(
        "{}:{}: the header {} is not understood (a column may be mu, Q or pT, squared or with a unit; alpha or "
        "1/alpha; "
        "or an error): convert the numbers to those, and put a line such as 'mu [GeV],alpha' last above them",
        source, line.number, text::quoted(line.text)));
  }
}

bool TableHeader::take_names(std::string_view line) {
  if (text::lowercase(line).starts_with("columns:")) line.remove_prefix(line.find(':') + 1);
  const Columns columns = columns_in(line);
  std::vector<Column> scales;
  std::vector<Column> alphas;
  for (const auto& column : columns) {
    if (column && column->holds != Holds::unused) (column->holds == Holds::scale ? scales : alphas).push_back(*column);
  }
  if (scales.size() != 1 || alphas.size() != 1) return false;
  columns_ = columns;
  scale_ = scales.front();
  alpha_ = alphas.front();
  return true;
}

/// A row of units, as "TeV,-", or a remark, as "mu in TeV".
bool TableHeader::take_unit(std::string_view line) {
  Cells cells = filled_cells(split_row(line));
  std::erase_if(cells, [](std::string_view cell) {
    return cell.find_first_not_of("[]()-1") == std::string_view::npos || cell == "dimensionless" || cell == "none";
  });
  if (cells.empty()) return true;
  if (cells.size() == 1) line = cells.front();
  std::optional<Column> said = unit_named(line);
  if (!said) said = column_named(line);
  if (!said || !said->unit || said->power != scale_.power || (scale_.unit && scale_.unit != said->unit)) return false;
  scale_.unit = said->unit;
  return true;
}

std::size_t TableHeader::named_columns() const {
  return columns_.size() - std::count(columns_.begin(), columns_.end(), std::nullopt);
}

Cells TableHeader::pick(const Cells& row) const {
  Columns columns = columns_;
  Cells cells = row;
  while (cells.size() > columns.size() && cells.back().empty()) cells.pop_back();
  if (cells.size() != columns.size()) {
    // Runs of tabs line columns up, and a sheet may start with an empty column.
    std::erase(columns, std::nullopt);
    cells = filled_cells(cells);
    if (cells.size() != columns.size()) return {};
  }
  Cells picked(2);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Holds holds = columns[i].value_or(Column{}).holds;
    if (holds != Holds::unused) picked[holds == Holds::scale ? 0 : 1] = cells[i];
  }
  return picked;
}

}  // namespace darkshower::detail
