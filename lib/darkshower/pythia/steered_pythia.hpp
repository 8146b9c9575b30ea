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
  /// Throws InputError for a bad line, and for a setting that would make an event depend on those before it.
  explicit SteeredPythia(const UserCards& cards);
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

 private:
  class Engine;

  /// Returns its weight, which is 0 unless it is kept.
  double next(const SteeringHook::DarkStep& step, CollisionCounts& counts);
  [[nodiscard]] CrossSectionSums from_file(double weight) const;

  std::unique_ptr<Pythia8::Pythia> pythia_;
  std::shared_ptr<Engine> engine_;
  std::shared_ptr<SteeringHook> hook_ = std::make_shared<SteeringHook>();
  std::shared_ptr<EventFeed> feed_;
  bool others_modify_rate_ = false;
};

}  // namespace darkshower::detail
