#pragma once

#include "darkshower/settings/run_file.hpp"

namespace darkshower::detail {

struct ChosenCase {
  Settings settings;
  /// Names the axes that are not applied, if the case has several points.
  std::string remark = {};
};

/// The settings of the point with this label or folder, or those that all points of this case share. Throws InputError
/// if the scan has neither.
ChosenCase choose_case(const RunFile& file, const std::string& name);

}  // namespace darkshower::detail
