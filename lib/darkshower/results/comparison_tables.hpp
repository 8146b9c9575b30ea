#pragma once

#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {

struct ComparisonTable {
  std::vector<std::string> header;
  /// A cell without a value is null, or a number that is not finite.
  std::vector<std::vector<Json>> rows = {};

  [[nodiscard]] std::string csv() const;
};

/// By the name of its file. Only the summary and the separations are there without rows.
nlohmann::ordered_map<std::string, ComparisonTable> tables_of(const ComparisonRecord& record);

}  // namespace darkshower::detail
