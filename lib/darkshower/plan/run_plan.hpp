#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/formats/hepmc/hepmc_record.hpp"
#include "darkshower/formats/lhe/hand_off_audit.hpp"
#include "darkshower/plan/hadron_plan.hpp"
#include "darkshower/plan/lhe_source.hpp"
#include "darkshower/plan/physics_plan.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/shard.hpp"
#include "darkshower/shower/generator.hpp"

namespace darkshower {

namespace detail {
class UncertaintyPlan;
}

/// A run with every setting checked and resolved, before any event is made.
class RunPlan {
 public:
  /// Throws InputError, or ImpossiblePhysics, with the file, line and key at fault.
  static RunPlan from(const Settings& settings);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const PhysicsPlan& physics() const { return physics_; }
  [[nodiscard]] const ShowerConfig& shower() const { return shower_; }
  [[nodiscard]] const std::shared_ptr<const Coupling>& coupling() const { return coupling_; }
  /// Null without a hadrons section.
  [[nodiscard]] const HadronConfig* hadrons() const { return hadrons_ ? &hadrons_->config() : nullptr; }
  [[nodiscard]] const Analysis& analysis() const { return analysis_; }
  [[nodiscard]] std::uint64_t events() const { return events_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// What a result records of the run before it has events.
  [[nodiscard]] Json result_head(const Shard& shard) const;
  [[nodiscard]] HepmcConfig hepmc_config() const;
  /// The start of a Les Houches file of the run's mesons. Throws InputError if they cannot be written to one, and adds
  /// to `warnings` what Pythia will make of it that the user may not expect.
  [[nodiscard]] std::string lhe_opening(std::vector<std::string>& warnings) const;
  /// With a batch size of 1.
  [[nodiscard]] EventSource source(const Shard& shard) const;
  /// The same for the `count` events that follow the first `skipped`.
  [[nodiscard]] EventSource source_after(std::uint64_t skipped, std::uint64_t count) const;

 private:
  /// It stores errors in results, where the path of a run file has no place.
  friend class detail::UncertaintyPlan;

  explicit RunPlan(const Settings& settings);
  void plan_les_houches();
  [[nodiscard]] EventSource showered_source(std::uint64_t skipped, std::uint64_t count) const;
  [[nodiscard]] Json resolved_config() const;
  [[nodiscard]] std::optional<CrossSection> cross_section() const;

  Settings settings_;
  Analysis analysis_;
  PhysicsPlan physics_;
  ShowerConfig shower_;
  std::shared_ptr<const Coupling> coupling_;
  std::uint64_t events_ = 0;
  std::vector<std::string> warnings_;
  std::optional<detail::HadronPlan> hadrons_;
  /// Either the first, or the other two.
  std::optional<Generator> generator_;
  std::optional<LheInput> lhe_;
  std::optional<Shower> lhe_shower_;
  detail::HandOffAudit hand_off_;
};

/// The theory alone: what `describe` prints. It checks the showered range if the settings give both of its ends.
Json describe_theory(const Settings& settings, std::vector<std::string>& warnings);

}  // namespace darkshower
