#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/formats/hepmc/hepmc_record.hpp"
#include "darkshower/plan/event_source.hpp"
#include "darkshower/results/result_head.hpp"

namespace darkshower::detail {

class HadronPlan;
class ScratchStore;

/// Of a process that reads no file.
inline constexpr std::uint64_t default_events = 10'000;

/// The collisions of a run, before any dark shower.
struct CollisionKind {
  /// Runs with the same key have the same collisions.
  std::string key;
  /// A bound on the mean size of one, when it is kept.
  double bytes = 0;
  double bytes_with_history = 0;
  /// The Pythia setting that keeps them from being shared, if any.
  std::string obstacle = {};
};

/// What a run does with the collisions that it shares. None of it changes an event's particles.
struct CollisionReuse {
  /// Null if it shares none.
  ScratchStore* store = nullptr;
  /// Whether to keep those that it makes.
  bool has_followers = false;
  bool others_need_history = false;
  /// Without it, Collision::record stays empty.
  bool needs_history = true;
};

/// How the singlets of a process are showered.
struct Showering {
  ShowerConfig config = {};
  std::shared_ptr<const Coupling> coupling = {};
  std::uint64_t seed = 0;
  CollisionReuse reuse = {};
};

using InputFiles = std::multimap<std::string, std::filesystem::path>;

/// Where the events of a run come from. It knows no coupling, so the variations of a run can share it.
class Process {
 public:
  virtual ~Process() = default;

  /// Of the whole run.
  [[nodiscard]] virtual std::uint64_t events() const = 0;
  /// No shower starts above it.
  [[nodiscard]] virtual double hard_scale() const = 0;
  /// The `count` events that follow the first `skipped`. Throws ImpossiblePhysics if they cannot be showered so.
  [[nodiscard]] virtual EventSource source(const Showering& showering, std::uint64_t skipped,
                                           std::uint64_t count) const = 0;
  /// Adds its inputs and its cross section. A run asks at its end, when they are known best.
  virtual void describe(ResultHead& head) const = 0;

  /// Adds its beams, its cross section and the names of its weights.
  virtual void describe(HepmcConfig& /*config*/) const {}
  /// As RunPlan::lhe_opening.
  [[nodiscard]] virtual std::string lhe_opening(std::vector<std::string>& /*warnings*/) const { return ""; }
  [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
  /// Those that it reads, beside process.file.
  [[nodiscard]] virtual InputFiles input_files() const { return {}; }
  [[nodiscard]] virtual bool has_heavy_parents() const { return false; }
  /// If so, its events have their hadrons already, and it takes long to start making them.
  [[nodiscard]] bool makes_collisions() const { return collision_kind().has_value(); }
  /// Its key leaves out the lines and the seed.
  [[nodiscard]] virtual std::optional<CollisionKind> collision_kind() const { return std::nullopt; }
};

/// Processes that are slow to check, by all that they depend on.
using KnownProcesses = std::map<std::string, std::shared_ptr<const Process>>;

/// What a process is checked against.
struct ProcessSetup {
  const Settings& settings;
  /// Without its hard scale.
  const ShowerConfig& shower;
  /// Null without hadrons.
  const HadronPlan* hadrons;
  KnownProcesses& known;
  /// As in SharedParts, for a check that takes long.
  const std::atomic<bool>* stop = nullptr;
};

/// For process.type qq and gg.
std::shared_ptr<const Process> singlet_decay(const ProcessSetup& setup);
/// For lhe.
std::shared_ptr<const Process> les_houches_process(const ProcessSetup& setup);

}  // namespace darkshower::detail
