#pragma once

#include <memory>
#include <string>
#include <vector>

#include "darkshower/event/collision.hpp"
#include "darkshower/pythia/steering_hook.hpp"
#include "darkshower/pythia/user_cards.hpp"

namespace darkshower::detail {

class EventFeed;

/// A Pythia whose events depend on the seed and their number alone. Give each thread its own.
class SteeredPythia {
 public:
  /// What it makes of an event.
  enum class Part { whole, collision, hadrons };

  /// Throws InputError for a bad line, and for a setting that would make an event depend on those before it.
  explicit SteeredPythia(const UserCards& cards, Part part = Part::whole);
  SteeredPythia(const SteeredPythia&) = delete;
  SteeredPythia& operator=(const SteeredPythia&) = delete;
  ~SteeredPythia();

  [[nodiscard]] Pythia8::Pythia& pythia() const { return *pythia_; }
  /// Empty unless the hard processes come from one.
  [[nodiscard]] std::string les_houches_file() const;

  /// Pythia's init. `opening` is that of the Les Houches file. Returns Pythia's warnings, or throws ImpossiblePhysics
  /// with its reason.
  std::vector<std::string> start(const std::string& opening);

  /// Leaves the event in Pythia, unless the counts have none that was kept. With a Les Houches file there is one try,
  /// at `record`. Otherwise it tries until one is kept, and throws InputError if none is.
  CollisionCounts make(std::uint64_t seed, std::uint64_t number, const std::string& record,
                       const SteeringHook::DarkStep& step);
  /// One try, whatever becomes of it.
  void try_once(const std::string& record);

  /// For Part::hadrons: takes the collision in Pythia's record through the step and the hadron level. False if that
  /// fails. Otherwise it adds the errors that Pythia mended to the counts.
  bool finish(std::uint64_t seed, std::uint64_t number, const SteeringHook::DarkStep& step, CollisionCounts& counts);
  /// Multiplies in the weights of that hadron level. `names` has all but the nominal one.
  void reweight(const std::vector<std::string>& names, std::vector<double>& weights) const;

 private:
  class Engine;

  /// Returns its weight, which is 0 unless it is kept.
  double next(const SteeringHook::DarkStep& step, CollisionCounts& counts);
  /// Returns whether one was fatal.
  bool count_errors(CollisionCounts& counts) const;
  [[nodiscard]] CrossSectionSums from_file(double weight) const;

  std::unique_ptr<Pythia8::Pythia> pythia_;
  std::shared_ptr<Engine> engine_;
  std::shared_ptr<SteeringHook> hook_ = std::make_shared<SteeringHook>();
  std::shared_ptr<EventFeed> feed_;
  bool makes_hadrons_;
  bool others_modify_rate_ = false;
};

}  // namespace darkshower::detail
