#pragma once

#include <string>

#include "darkshower/run/run_plan.hpp"

namespace darkshower::detail {

/// What one variation does to a run.
struct VariationSettings {
  /// By key. Null unsets it. Empty if the variation does not apply.
  Json changes = Json::object();
  /// Why it does not apply, or why it says less than it seems to.
  std::string remark = {};
};

/// `name` is one of variation_names.
VariationSettings variation_settings(const std::string& name, const RunPlan& central);

}  // namespace darkshower::detail
