#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/base/input_file.hpp"
#include "darkshower/event/event.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"

namespace darkshower {

struct HepmcHeader {
  /// 2 or 3.
  int version = 0;
  bool from_darkshower = false;
  int quark_code_offset = codes::dark_quark_offset;
  int flavours = codes::pythia_flavours;
  /// Of the first listing. An event whose text holds the names of its weights goes by those.
  std::size_t nominal_weight = 0;
  /// Whether darkshower hadronised its events.
  bool hadrons = false;
  /// For the caller to set: the name of the nominal weight, or empty to find it.
  std::string weight_name = {};
  /// For the caller to set: whether an event without weights is at fault, since others have them.
  bool weighted = false;
  /// For the caller to set: whether to follow the dark mesons to their decays.
  bool traces_mesons = false;
  /// Whether darkshower wrote it, and its events are whole collisions.
  bool collisions = false;
};

/// Cuts a HepMC2 or HepMC3 text file into events, so that threads can parse them. Errors name the file and the event.
class HepmcFile {
 public:
  explicit HepmcFile(const std::filesystem::path& path);

  [[nodiscard]] const HepmcHeader& header() const { return header_; }
  /// False at the end. A file whose last listing is not closed is truncated.
  /// The names of the event's weights come last in its text, on a line that starts with N.
  bool next_event(std::string& text);
  [[nodiscard]] std::string checksum() const { return lines_.checksum(); }
  /// How many of the events so far have the number of the one before.
  [[nodiscard]] std::uint64_t repeated_numbers() const { return repeated_numbers_; }

 private:
  void read_header_line(std::string_view line);
  void seek_event();
  void begin_listing(std::string_view line);
  void check_same_codes() const;
  void count_event(std::string_view text);

  std::filesystem::path path_;
  LineReader lines_;
  HepmcHeader header_;
  /// Of the listing that is being read.
  HepmcHeader listing_;
  std::string names_line_;
  std::string last_number_;
  std::uint64_t repeated_numbers_ = 0;
  /// The first line of the next event, or empty.
  std::string pending_;
  bool in_listing_ = false;
  std::uint64_t events_ = 0;
};

struct FinalParticle {
  int code;
  FourVector momentum;
  double mass;
};

struct ForeignEvent {
  double weight = 1;
  /// Those of status 1, in GeV.
  std::vector<FinalParticle> particles;
  /// The generator's estimate at this event, for the nominal weight.
  std::optional<CrossSection> cross_section = {};
  /// What had to be assumed, for the user to know.
  std::vector<std::string> assumptions = {};
  /// The partons that went into strings, if HepmcHeader::hadrons.
  std::vector<FinalParticle> string_partons = {};
  bool has_weights = false;
  /// Of `weight`, if the file names it.
  std::optional<std::string> weight_name = {};
  detail::Findings findings = {};
  /// If HepmcHeader::traces_mesons.
  std::optional<double> invisible_fraction = {};
  /// Those that strings made, if HepmcHeader::collisions.
  std::vector<FinalParticle> dark_mesons = {};
};

/// Checks the text of one event, and reads it with HepMC3's reader. Throws InputError if it is broken.
ForeignEvent parse_hepmc_event(const std::string& text, const HepmcHeader& header);

}  // namespace darkshower
