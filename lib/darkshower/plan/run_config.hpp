#pragma once

#include <optional>

#include "darkshower/analysis/analysis_config.hpp"
#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/formats/lhe/lhe_singlets.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/shower/singlet_sampler.hpp"

/// From settings to the typed configuration of each part of the library.
namespace darkshower {

/// The table of the `table` backend, as read.
struct TableSource {
  /// Empty for coupling.table, whose rows count as lines.
  std::string path;
  std::string checksum;
  int lowest_line;
  int highest_line;
};

/// Reads any table file, and then says where the table came from.
CouplingConfig coupling_config(const Settings& settings, std::optional<TableSource>& table);
Theory theory_config(const Settings& settings);
/// The cutoff, unless it is neither given nor follows from a confinement scale.
std::optional<double> cutoff_of(const Settings& settings, const CouplingModel& model);
/// With the cutoff and hard scale left for the caller.
ShowerConfig shower_config(const Settings& settings, const Theory& theory);
ProcessConfig process_config(const Settings& settings);
LheConfig lhe_config(const Settings& settings, const Theory& theory);
AnalysisConfig analysis_config(const Settings& settings);

}  // namespace darkshower
