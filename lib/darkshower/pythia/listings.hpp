#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "darkshower/hadrons/hadron_statistics.hpp"
#include "darkshower/pythia/dark_stage.hpp"

/// What the hook prints, in the boxes of Pythia's own listings.
namespace darkshower::detail {

/// Of the events that Pythia gave to its program, or failed to.
struct HookCounts {
  std::uint64_t events = 0;
  std::uint64_t failed = 0;
  std::uint64_t singlets = 0;
  std::uint64_t heavy_parents = 0;
  std::uint64_t partons = 0;
  HadronStatistics hadrons = {};
  OddEvents odd_events = {};

  void add(const Event& event, const Findings& findings);
};

std::string initialization_listing(const Settings& settings, const DarkStage& stage);
std::string statistics_listing(const HookCounts& counts, const std::vector<std::string>& warnings);

}  // namespace darkshower::detail
