#pragma once

#include <Pythia8/Event.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/formats/lhe/lhe_singlets.hpp"
#include "darkshower/formats/lhe/pair_spins.hpp"
#include "darkshower/hadrons/hadroniser.hpp"
#include "darkshower/plan/hadron_plan.hpp"

namespace darkshower::detail {

/// Takes the dark partons at the end of Pythia's parton level through the shower and the strings.
class DarkStage {
 public:
  /// `spin_states` has 2 J + 1 by particle code. Throws InputError, with a key but no origin.
  DarkStage(const Settings& settings, double collision_energy, std::map<int, int> spin_states,
            std::vector<std::string>& warnings);

  /// The `theory` object of a result.
  [[nodiscard]] const Json& theory() const { return theory_; }
  [[nodiscard]] const ShowerConfig& shower() const { return shower_.config(); }
  [[nodiscard]] const LheConfig& partons() const { return partons_; }
  /// One of each code that can be made.
  [[nodiscard]] const std::vector<Hadron>& mesons() const { return mesons_; }
  /// Empty if the card's are kept.
  [[nodiscard]] const std::vector<DecayTable>& decays() const { return decays_; }

  /// Appends to the record. Throws InputError, before that, for an event that cannot be showered.
  Findings apply(Pythia8::Event& record, int further_quark_code, RandomStream& random);

  /// The last one.
  [[nodiscard]] const Event& event() const { return event_; }
  [[nodiscard]] const ShowerStatistics& statistics() const { return statistics_; }
  /// About all events so far.
  [[nodiscard]] std::vector<std::string> warnings() const { return spins_.warnings(); }
  void forget_warnings() { spins_.forget_pairs(); }

 private:
  PhysicsPlan physics_;
  LheConfig partons_;
  Json theory_;
  Shower shower_;
  std::optional<Hadroniser> hadroniser_;
  std::vector<Hadron> mesons_;
  std::vector<DecayTable> decays_;
  PairSpins spins_;
  Event event_;
  ShowerStatistics statistics_;
};

}  // namespace darkshower::detail
