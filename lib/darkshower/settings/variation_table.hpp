#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/shower/shower_config.hpp"

namespace darkshower::detail {

/// The run that is varied.
struct CentralRun {
  const Settings& settings;
  const CouplingModel& model;
  const ShowerConfig& shower;
};

/// What one variation does to a run.
struct VariationSettings {
  /// By key. Null unsets it. Empty if the variation does not apply.
  Json changes = Json::object();
  /// Why it does not apply, or why it says less than it seems to.
  std::string remark = {};
};

struct VariationKind {
  const char* name;
  VariationSettings (*settings_for)(const CentralRun&);
};

/// Every variation, in the order in which they run.
std::span<const VariationKind> variation_kinds();
std::vector<std::string> variation_names();

/// The settings that ask for variations, and leave the events of the central run as they are.
inline constexpr std::array variation_keys{"run.uncertainty", "output.variations"};

/// Whether each variation writes event files and tables of its own.
inline bool varies_files(const Settings& settings) {
  return settings.value("output.variations") == true;
}

}  // namespace darkshower::detail
