#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "darkshower/formats/lhe/lhe_file.hpp"
#include "darkshower/formats/lhe/lhe_singlets.hpp"
#include "darkshower/plan/event_source.hpp"

namespace darkshower {

/// The events of a Les Houches file. The file is read once up front, so that a fault in it stops the run before any
/// event is made, and so that the hard scale and the number of events are known.
class LheInput {
 public:
  /// Sees an event with its singlets, and its text. The event's number is added to its errors.
  using EventCheck = std::function<void(const Event& event, const std::string& block)>;

  /// Checks the first `wanted` events, or all. Needs only the masses of `shower`.
  LheInput(std::filesystem::path path, LheConfig config, const ShowerConfig& shower,
           std::optional<std::uint64_t> wanted, const EventCheck& check = {});

  /// The `count` events that follow the first `skipped`.
  [[nodiscard]] EventSource source(const Shower& shower, std::uint64_t seed, std::uint64_t skipped,
                                   std::uint64_t count) const;

  std::uint64_t events = 0;
  std::uint64_t events_without_dark_partons = 0;
  std::uint64_t events_with_changed_masses = 0;
  /// The quark pairs whose first branching takes a scalar's rate.
  std::uint64_t scalar_pairs = 0;
  /// Half the mass of the heaviest singlet, or what its heavy parents need.
  double hard_scale = 0;
  /// Of all weights but the nominal one, as HepMC3 output names them.
  std::vector<std::string> weight_names;
  Beams beams{};
  /// As IDWTUP defines it, if `has_cross_section`.
  CrossSection cross_section;
  bool has_cross_section = false;
  std::string checksum;
  /// Where the file does not keep the accord or suit the theory, has odd events, or holds what is not carried over.
  std::vector<std::string> warnings;
  /// As LheFile::opening.
  std::string opening;

 private:
  void survey(LheFile& file, const ShowerConfig& shower, std::uint64_t wanted, const EventCheck& check);

  std::filesystem::path path_;
  std::filesystem::file_time_type written_at_;
  LheConfig config_;
  std::string init_block_;
  /// As the file names them.
  std::vector<std::string> weight_ids_;
  /// As its header declares them.
  std::map<int, int> spin_states_;
  /// So that a look at the first events need not open the file.
  std::vector<std::string> first_blocks_;
};

}  // namespace darkshower
