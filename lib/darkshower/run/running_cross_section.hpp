#pragma once

#include <span>
#include <string>
#include <string_view>

#include "darkshower/base/output_file.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"

namespace darkshower::detail {

/// Gives each HepMC3 event of whole collisions the cross section of all up to it, so the last has that of the run.
/// Threads cannot know that yet, so they leave a gap for its line.
class RunningCrossSection {
 public:
  explicit RunningCrossSection(CollisionCounts earlier) : counts_(std::move(earlier)) {}

  /// Appends the text between the gaps, each piece after its size.
  static void encode(std::span<const Event> events, HepmcFormatter& formatter, bool compress, std::string& encoded);
  /// For the batches in their order.
  void write(std::span<const Event> events, std::string_view encoded, bool compress, OutputFile& file);

 private:
  CollisionCounts counts_;
};

}  // namespace darkshower::detail
