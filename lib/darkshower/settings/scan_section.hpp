#pragma once

#include <string>
#include <vector>

#include "darkshower/settings/run_file.hpp"

namespace darkshower {

struct ScanPoint {
  /// Empty if the scan has no cases.
  std::string case_name;
  /// The case's settings, then the grid's.
  std::vector<Assignment> assignments;
  /// The grid's values alone, by key.
  Json coordinates = Json::object();

  /// As "CW, nf=12".
  [[nodiscard]] std::string label() const;
  /// Safe on any file system. It depends only on the case's name and the coordinates, so it survives edits to a scan.
  [[nodiscard]] std::string folder_name() const;
  [[nodiscard]] Settings applied_to(Settings settings) const;
};

/// Every case at every point of the grid. A case may add axes of its own under `grid`.
std::vector<ScanPoint> expand_scan(const RunFile& file);

}  // namespace darkshower
