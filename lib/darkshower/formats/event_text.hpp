#pragma once

#include <optional>

#include "darkshower/base/output_file.hpp"
#include "darkshower/formats/event_span.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"

namespace darkshower::detail {

enum class EventFormat { hepmc, lhe };

/// Reads back an event file that we wrote, as text, to continue it or to join it with others. A damaged one throws
/// InputError.
class EventText {
 public:
  EventText(const std::filesystem::path& path, EventFormat format);

  /// Up to the first event.
  [[nodiscard]] const std::string& opening() const { return opening_; }
  /// False at the closing line.
  bool next(std::string& event);
  /// For a file that is not read yet.
  void copy(const EventSpan& span, OutputFile& out, bool compress);
  /// The same for whole collisions, which lack the numbers of dropped events. Each gets `cross_section`, a line, in
  /// place of its own, unless that is empty.
  void copy_collisions(const EventSpan& span, const std::string& cross_section, OutputFile& out, bool compress);

 private:
  /// Up to the next event, or the closing line.
  void read_hepmc_lines(std::string& text);

  std::filesystem::path path_;
  std::string opening_;
  /// Either the first, or the second with the line that it read ahead.
  std::optional<LheFile> lhe_;
  std::optional<LineReader> lines_;
  std::string ahead_;
};

/// Whether two texts have the same words, with numbers as close as two machines' rounding leaves them. HepMC3's
/// attributes differ between releases, so of those only `attribute` counts.
bool is_same_event(std::string_view one, std::string_view other, std::string_view attribute = "");

}  // namespace darkshower::detail
