#pragma once

#include <map>
#include <memory>
#include <string>

#include "darkshower/pythia/bare_collision.hpp"
#include "darkshower/pythia/card_survey.hpp"
#include "darkshower/pythia/dark_stage.hpp"
#include "darkshower/pythia/steered_pythia.hpp"
#include "darkshower/pythia/takeover.hpp"

namespace darkshower::detail {

/// Makes whole events: Pythia's collision, our dark jets, and Pythia's hadrons and decays. Give each thread its own.
///
/// An event is made in two steps, whether or not another run shares the first. If either fails, or the cards forbid
/// the split, one Pythia makes it in one go, with its own ways to try again.
class CollisionMaker {
 public:
  /// `has_mesons` is whether a collision can feel the theory's meson masses and decays. If not, it is not told them.
  CollisionMaker(std::shared_ptr<const CardSurvey> survey, DarkStage stage, bool has_mesons,
                 const Showering& showering);

  /// As an EventMaker.
  ShowerStatistics make(std::uint64_t number, const std::string& record, Event& event);

 private:
  struct Started {
    Started(const CollisionMaker& maker, SteeredPythia::Part part);

    SteeredPythia steered;
    Takeover takeover;
  };

  /// Starts it on first use, since that takes as long as a hundred events.
  Started& pythia_for(SteeredPythia::Part part);
  SteeringHook::DarkStep dark_step(const Started& pythia, RandomStream& random);
  BareCollision collision(std::uint64_t number, const std::string& record);
  bool make_in_steps(std::uint64_t number, const std::string& record, Event& event);
  void make_at_once(std::uint64_t number, const std::string& record, Event& event);
  /// All but the collision's record. `finished` is null for an event that is dropped.
  void fill(Event& event, CollisionFacts facts, const Pythia8::Event* finished) const;

  std::shared_ptr<const CardSurvey> survey_;
  DarkStage stage_;
  bool has_mesons_;
  std::uint64_t seed_;
  CollisionReuse reuse_;
  std::map<SteeredPythia::Part, Started> pythias_;
  /// Of the last dark step.
  Findings findings_;
  std::string bytes_;
};

}  // namespace darkshower::detail
