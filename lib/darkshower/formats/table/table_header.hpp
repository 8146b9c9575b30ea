#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "darkshower/formats/table/column_name.hpp"

namespace darkshower::detail {

using Cells = std::vector<std::string_view>;

/// Splits at semicolons, tabs, commas or spaces, whichever of these the line has first in this list. Keeps empty cells.
Cells split_row(std::string_view line);
Cells filled_cells(Cells cells);

/// A line above the first row of a table.
struct TopLine {
  int number;
  /// Without the mark of a comment.
  std::string_view text;
  bool is_comment;
};

/// The columns of a coupling table, by the lines above its rows. Without a header they are mu in GeV, and alpha.
class TableHeader {
 public:
  /// Throws InputError, with `source` and the line, if a line may say something of the columns that is not understood.
  TableHeader(const std::vector<TopLine>& lines, const std::string& source);

  [[nodiscard]] const Column& scale() const { return scale_; }
  [[nodiscard]] const Column& alpha() const { return alpha_; }
  /// The cells of the scale and of alpha, or none if the row does not fit the header.
  [[nodiscard]] Cells pick(const Cells& row) const;
  [[nodiscard]] std::size_t named_columns() const;

 private:
  bool take_names(std::string_view line);
  bool take_unit(std::string_view line);

  /// Empty where a column has no name, as the index that pandas writes.
  std::vector<std::optional<Column>> columns_{Column{Column::Holds::scale}, Column{Column::Holds::alpha}};
  Column scale_{Column::Holds::scale};
  Column alpha_{Column::Holds::alpha};
};

}  // namespace darkshower::detail
