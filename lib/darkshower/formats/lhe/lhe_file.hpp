#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/base/input_file.hpp"
#include "darkshower/event/event.hpp"
#include "darkshower/formats/lhe/lhe_weights.hpp"
#include "darkshower/formats/lhe/xml_comments.hpp"
#include "darkshower/formats/odd_event_log.hpp"

namespace LHEF {
class HEPRUP;
}

namespace darkshower {

/// Cuts a Les Houches file into its <init> block and its <event> blocks, so that threads can parse them.
/// Errors name the file and the event.
class LheFile {
 public:
  explicit LheFile(const std::filesystem::path& path);

  /// Followed by the weights that the file's header declares, if it does.
  [[nodiscard]] const std::string& init_block() const { return init_; }
  /// The file's text from its start to the end of <init>. Empty if that is over the size limit of an event.
  [[nodiscard]] const std::string& opening() const { return opening_; }
  /// False at the closing tag. A file that ends without one is truncated.
  bool next_event(std::string& block);

 private:
  bool next_block(const std::string& tag, std::string& block);
  bool next_line(std::string_view& line);
  void read_between_blocks(std::string_view line);

  std::filesystem::path path_;
  LineReader lines_;
  detail::XmlComments comments_;
  std::string init_;
  std::string header_weights_;
  bool in_header_weights_ = false;
  std::uint64_t events_ = 0;
  bool ended_ = false;
  std::string opening_;
  bool in_opening_ = true;
};

struct Beams {
  std::array<int, 2> codes;
  std::array<double, 2> energies;
};

/// In pb.
struct CrossSection {
  double value = 0;
  double error = 0;
};

namespace detail {

/// What <init> says of the weights and the cross section.
struct LheInit {
  /// IDWTUP.
  int weighting = 0;
  int processes = 0;
  /// From XSECUP, or else from <xsecinfo>. Empty if both are missing, 0 or -1.
  std::optional<CrossSection> stated = {};
  bool declares_weights = false;
  /// As LheParser::Extras::unused.
  std::vector<std::string> unused = {};
};

[[noreturn]] void refuse_event_files();

/// Gives the events that follow the first `skipped`, of a file that was checked when it had this time.
std::function<bool(std::string& block)> les_houches_records(const std::filesystem::path& path,
                                                            std::filesystem::file_time_type written_at,
                                                            std::uint64_t skipped);

}  // namespace detail

/// Parses blocks with HepMC3's LHEF classes. Give each thread its own.
class LheParser {
 public:
  explicit LheParser(const std::string& init_block);

  [[nodiscard]] Beams beams() const;
  /// XSECUP, summed over the file's processes, whatever IDWTUP makes of it.
  [[nodiscard]] CrossSection cross_section() const;
  [[nodiscard]] const detail::LheInit& init() const { return init_; }

  struct Extras {
    double scalup;
    /// Of all weights but the nominal one.
    std::vector<std::string> weight_names;
    /// The tags and attributes that are neither used nor carried over.
    std::vector<std::string> unused = {};
    /// What had to be mended.
    detail::Findings findings = {};
  };

  /// Fills Event::hard_process, Event::process and Event::weights. The nominal weight stands in for another that is no
  /// finite number.
  Extras parse(const std::string& block, Event& event);

 private:
  detail::DeclaredWeights declared_;
  detail::LheInit init_;
  std::shared_ptr<LHEF::HEPRUP> run_;
};

}  // namespace darkshower
