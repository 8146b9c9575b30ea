#pragma once

#include <memory>
#include <string>

#include "darkshower/formats/hepmc/hepmc_record.hpp"

namespace darkshower {

/// Run attributes that let a reader find our dark quarks.
inline constexpr const char* quark_offset_attribute = "darkshower_quark_code_offset";
inline constexpr const char* flavours_attribute = "darkshower_flavours";
/// Only in a file of hadronised events.
inline constexpr const char* hadrons_attribute = "darkshower_hadrons";
/// Only in a file of whole collisions.
inline constexpr const char* collisions_attribute = "darkshower_collisions";

/// Turns events into HepMC3 text with the library's WriterAscii. A file is the header, events from any number of
/// formatters, and the footer; so each thread formats its own events.
class HepmcFormatter {
 public:
  explicit HepmcFormatter(HepmcConfig config);
  HepmcFormatter(HepmcFormatter&& other) noexcept;
  ~HepmcFormatter();

  [[nodiscard]] const std::string& header() const { return header_; }
  [[nodiscard]] static std::string footer();
  /// Nothing, for an event that was dropped.
  void append(const Event& event, std::string& text);

 private:
  struct Library;

  HepmcConfig config_;
  std::unique_ptr<Library> library_;
  std::string header_;
};

}  // namespace darkshower
