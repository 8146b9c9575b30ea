#pragma once

#include "darkshower/pythia/dark_stage.hpp"
#include "darkshower/pythia/steered_pythia.hpp"
#include "darkshower/pythia/takeover.hpp"

namespace darkshower::detail {

/// Makes whole events: Pythia's collision, our dark jets, and Pythia's hadrons and decays. Give each thread its own.
class CollisionMaker {
 public:
  /// Starts Pythia. `opening` is that of the Les Houches file, if the cards name one.
  CollisionMaker(const UserCards& cards, const std::string& opening, const LiveCard& card, DarkStage stage,
                 std::uint64_t seed);

  /// As an EventMaker.
  ShowerStatistics make(std::uint64_t number, const std::string& record, Event& event);

 private:
  SteeredPythia steered_;
  DarkStage stage_;
  Takeover takeover_;
  std::uint64_t seed_;
};

}  // namespace darkshower::detail
