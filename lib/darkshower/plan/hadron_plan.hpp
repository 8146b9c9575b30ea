#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/hadrons/decay_tables.hpp"
#include "darkshower/hadrons/string_model.hpp"
#include "darkshower/plan/event_source.hpp"
#include "darkshower/plan/physics_plan.hpp"

namespace darkshower::detail {

/// The hadrons section of some settings, checked against their theory. Errors carry keys, not yet lines.
class HadronPlan {
 public:
  /// Empty without that section. Adds to `warnings` where the model does not hold.
  static std::optional<HadronPlan> from(const Settings& settings, const PhysicsPlan& physics,
                                        std::vector<std::string>& warnings);

  [[nodiscard]] const HadronConfig& config() const { return config_; }
  /// Empty without a decays section.
  [[nodiscard]] const std::vector<DecayTable>& decays() const { return decays_; }
  /// One of each code that a string, or such a decay, can make.
  [[nodiscard]] std::vector<Hadron> mesons() const;
  /// Adds `hadrons`, and any `decays`, to a result's theory.
  void describe(Json& theory) const;

  /// Throws ImpossiblePhysics if the singlet is too light for two mesons.
  void check_room(const ProcessConfig& process, const ShowerConfig& shower) const;
  /// For a singlet of a file, which then collapses: says how it is too light for two mesons, if it is.
  [[nodiscard]] std::optional<std::string> lack_of_room(const Singlet& singlet) const;

  /// Makes the events of `source` end in hadrons.
  void add_to(EventSource& source, std::uint64_t seed) const;

 private:
  HadronPlan(const Settings& settings, const PhysicsPlan& physics);
  void add_warnings(const Settings& settings, const CouplingModel& coupling, std::vector<std::string>& warnings) const;

  HadronConfig config_;
  StringModel model_;
  std::vector<DecayTable> decays_;
  /// The lightest quark's mass over the confinement scale, if there is one.
  std::optional<double> heaviness_;
};

}  // namespace darkshower::detail
