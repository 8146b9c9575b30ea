#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/analysis/analysis.hpp"
#include "darkshower/plan/collider.hpp"
#include "darkshower/plan/hadron_plan.hpp"
#include "darkshower/plan/lhe_source.hpp"
#include "darkshower/plan/physics_plan.hpp"
#include "darkshower/plan/process.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/shower/generator.hpp"

namespace darkshower {

class RunPlan;

namespace detail {

/// What the plans of a scan, and of their variations, have in common.
struct SharedParts {
  KnownProcesses processes;
  KnownColliders colliders;
  /// By their settings.
  std::map<std::string, std::shared_ptr<const Analysis>> analyses;
  FunctionFinder functions = {};
  /// When this turns true, planning throws Stopped.
  const std::atomic<bool>* stop = nullptr;
};

struct PlannedVariation {
  /// As the result lists it until it has run.
  VariationRecord record;
  /// Null if it cannot run.
  std::shared_ptr<const RunPlan> plan;
};

}  // namespace detail

/// A run and its variations, with every setting checked and resolved, before any event is made.
class RunPlan {
 public:
  /// Throws InputError, or ImpossiblePhysics, with the file, line and key at fault.
  static RunPlan from(const Settings& settings);
  /// The same for one of several plans, which then check a file only once, and hold one copy of an analysis.
  static RunPlan from(const Settings& settings, detail::SharedParts& shared);
  /// For the library's own use: the same, with this plan's functions for observables.
  [[nodiscard]] RunPlan replanned(const Settings& settings) const;

  /// With what a Pythia card has added.
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const PhysicsPlan& physics() const { return physics_; }
  [[nodiscard]] const ShowerConfig& shower() const { return showering_.config; }
  [[nodiscard]] const std::shared_ptr<const Coupling>& coupling() const { return showering_.coupling; }
  /// Null without a hadrons section.
  [[nodiscard]] const HadronConfig* hadrons() const { return hadrons_ ? &hadrons_->config() : nullptr; }
  [[nodiscard]] const detail::HadronPlan* hadron_plan() const { return hadrons_ ? &*hadrons_ : nullptr; }
  [[nodiscard]] const Analysis& analysis() const { return *analysis_; }
  [[nodiscard]] std::uint64_t events() const { return process_->events(); }
  /// Those of the central run, those that only a variation has, and one for each that is impossible.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// Empty unless run.uncertainty asks for them.
  [[nodiscard]] const std::vector<detail::PlannedVariation>& variations() const { return variations_; }
  /// In an event. It is from the first few of the whole run, and so the same for every shard and number of threads.
  [[nodiscard]] std::uint64_t typical_particles() const;

  /// Each with the key that leads to it.
  [[nodiscard]] detail::InputFiles input_files() const;

  /// What a result records of the run before it has events.
  [[nodiscard]] Json result_head(const Shard& shard) const { return head(shard); }
  [[nodiscard]] detail::ResultHead head(const Shard& shard) const;
  /// Only what tells its results from those of other runs.
  [[nodiscard]] detail::ResultHead identity() const;
  [[nodiscard]] HepmcConfig hepmc_config() const;
  /// The start of a Les Houches file of the run's mesons. Throws InputError if they cannot be written to one, and adds
  /// to `warnings` what Pythia will make of it that the user may not expect.
  [[nodiscard]] std::string lhe_opening(std::vector<std::string>& warnings) const;
  /// With a batch size of 1.
  [[nodiscard]] EventSource source(const Shard& shard) const;
  /// The same for the `count` events that follow the first `skipped`.
  [[nodiscard]] EventSource source_after(std::uint64_t skipped, std::uint64_t count) const;
  /// In the batches that a run takes.
  [[nodiscard]] EventSource batched_source(const detail::Portion& portion,
                                           const detail::CollisionReuse& reuse = {}) const;
  /// For the library's own use. Empty unless Pythia makes the collisions.
  [[nodiscard]] std::optional<detail::CollisionKind> collision_kind() const;

 private:
  RunPlan(const Settings& settings, detail::SharedParts& shared, std::vector<std::string> warnings = {});
  [[nodiscard]] EventSource source_with(const detail::Showering& showering, std::uint64_t skipped,
                                        std::uint64_t count) const;
  void check_analysis();
  void plan_variations(detail::SharedParts& shared);

  Settings settings_;
  std::shared_ptr<const Analysis> analysis_;
  PhysicsPlan physics_;
  detail::Showering showering_;
  std::vector<std::string> warnings_;
  std::optional<detail::HadronPlan> hadrons_;
  std::shared_ptr<const detail::Process> process_;
  std::vector<detail::PlannedVariation> variations_;
  detail::FunctionFinder functions_;
  /// 0 until it is asked for. Copies share it.
  std::shared_ptr<std::atomic<std::uint64_t>> typical_particles_ = std::make_shared<std::atomic<std::uint64_t>>(0);
};

/// The theory alone: what `describe` prints. It checks the showered range if the settings give both of its ends.
Json describe_theory(const Settings& settings, std::vector<std::string>& warnings);

}  // namespace darkshower
