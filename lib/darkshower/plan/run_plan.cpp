#include "darkshower/plan/run_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/analysis/jet_precision.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower {
namespace {

constexpr std::uint64_t particles_per_batch = 8192;
constexpr std::uint64_t particles_per_collision = 512;

void check_collision_settings(const Settings& settings) {
  if (settings.value("analysis.particles") != "visible") {
    throw InputError("analysis.particles",
                     "is for 'analyse' (a run analyses the visible particles of its collisions): remove it");
  }
  if (settings.get<bool>("output.history")) {
    throw InputError("output.history", "is not kept inside Pythia, whose record has the showered partons: remove it");
  }
  if (settings.value("output.quark_code_offset") != codes::dark_quark_offset) {
    throw InputError("output.quark_code_offset", "has no effect inside Pythia, which has its own codes: remove it");
  }
}

void check_output_settings(const Settings& settings, int flavours) {
  const Json particles = settings.value("analysis.particles");
  if (detail::uses_pythia(settings)) {
    check_collision_settings(settings);
  } else if (particles != "auto" && particles != "dark") {
    throw InputError("analysis.particles", "is for 'analyse' (a run analyses its dark particles): remove it");
  }
  if (settings.is_given("analysis.weight")) {
    throw InputError("analysis.weight",
                     "is for 'analyse' (a run takes XWGTUP of a Les Houches event, or 1): remove it");
  }
  const int offset = settings.get<int>("output.quark_code_offset");
  if (offset < codes::vector_singlet && offset + flavours >= codes::dark_gluon) {
    throw InputError("output.quark_code_offset", "gives a quark the code of the dark gluon or the singlet: change it");
  }
}

std::shared_ptr<const Analysis> analysis_of(const Settings& settings, detail::SharedParts& shared) {
  std::string given = detail::has_hadrons(settings) ? "hadrons" : "partons";
  given += to_text(settings.value("process.type")) + to_text(settings.names_as_typed("analysis.select.NAME"));
  for (const char* section : {"analysis", "output"}) {
    for (const std::string& key : settings.keys_given(section))
      given += ' ' + key + to_text(settings.assignment_of(key)->value);
  }
  std::shared_ptr<const Analysis>& known = shared.analyses[given];
  if (!known) known = std::make_shared<const Analysis>(analysis_config(settings), shared.functions);
  return known;
}

std::shared_ptr<const detail::Process> process_for(const detail::ProcessSetup& setup, detail::KnownColliders& known) {
  if (detail::uses_pythia(setup.settings)) return detail::collider_for(setup.settings, known)->process(setup.settings);
  return setup.settings.value("process.type") == "lhe" ? detail::les_houches_process(setup)
                                                       : detail::singlet_decay(setup);
}

Json described_theory(const Settings& settings, const PhysicsPlan& physics, std::vector<std::string>& warnings) {
  std::optional<double> hard_scale = settings.find<double>("process.energy");
  if (hard_scale) *hard_scale /= 2;
  if (physics.cutoff() && hard_scale) {
    ShowerConfig shower = shower_config(settings, physics.model().theory());
    shower.cutoff = *physics.cutoff();
    shower.hard_scale = *hard_scale;
    return detail::showered_theory(physics.model(), shower, physics.coupling_up_to(*hard_scale, warnings));
  }
  if (physics.cutoff()) physics.model().check_cutoff(*physics.cutoff());
  return theory_summary(physics.model(), physics.cutoff(), hard_scale);
}

}  // namespace

RunPlan RunPlan::from(const Settings& settings) {
  detail::SharedParts shared;
  return from(settings, shared);
}

RunPlan RunPlan::replanned(const Settings& settings) const {
  detail::SharedParts shared;
  shared.functions = functions_;
  return from(settings, shared);
}

RunPlan RunPlan::from(const Settings& settings, detail::SharedParts& shared) {
  if (shared.stop != nullptr && *shared.stop) throw detail::Stopped();
  std::vector<std::string> warnings;
  const Settings completed = detail::with_card_theory(settings, shared.colliders, warnings);
  return completed.locating_errors([&] { return RunPlan(completed, shared, std::move(warnings)); });
}

RunPlan::RunPlan(const Settings& settings, detail::SharedParts& shared, std::vector<std::string> warnings)
    : settings_(settings),
      analysis_(analysis_of(settings, shared)),
      physics_(settings),
      showering_{.config = shower_config(settings, physics_.model().theory()),
                 .seed = settings.get<std::uint64_t>("run.seed")},
      warnings_(std::move(warnings)),
      functions_(shared.functions) {
  ShowerConfig& shower = showering_.config;
  check_output_settings(settings, shower.theory.nf);
  hadrons_ = detail::HadronPlan::from(settings, physics_, warnings_);
  check_analysis();
  // A missing energy is the plainer fault, so it is named first.
  if (detail::is_among(settings.get<std::string>("process.type"), "qq gg")) process_config(settings);
  shower.cutoff = physics_.required_cutoff();
  const detail::ProcessSetup setup{settings, shower, hadrons_ ? &*hadrons_ : nullptr, shared.processes, shared.stop};
  process_ = process_for(setup, shared.colliders);
  if (process_->has_heavy_parents() && shower.record_history) {
    warnings_.emplace_back(
        "output.history: a singlet with heavy parents is written with its stages, but no branchings");
  }
  shower.hard_scale = process_->hard_scale();
  showering_.coupling = physics_.coupling_up_to(shower.hard_scale, warnings_);
  detail::warn_of_small_angles(analysis().config(), 2 * shower.hard_scale, shower.cutoff, warnings_);
  for (std::string& warning : process_->warnings()) warnings_.push_back(std::move(warning));
  // The shower checks its own range.
  (void)source_after(0, 0);
  plan_variations(shared);
}

void RunPlan::check_analysis() {
  for (const SelectionCut& cut : analysis().config().selection) {
    if (hadrons_ || !detail::counts_hadrons({cut.observable})) continue;
    throw InputError("analysis.select",
                     fmt::format("no event can pass the cut on {}: add a hadrons section", cut.observable));
  }
  if (!hadrons_ && detail::counts_hadrons(analysis().config().observables)) {
    warnings_.emplace_back(
        "analysis.observables: the counts of hadrons get no entry, since there is no hadrons section");
  }
  if (!detail::uses_pythia(settings_) && !detail::search_observables_in(settings_).empty()) {
    warnings_.emplace_back(
        "the observables of a search are measured on the dark particles, which no detector sees: for the visible "
        "ones, use process.type pythia");
  }
}

detail::InputFiles RunPlan::input_files() const {
  detail::InputFiles files = process_->input_files();
  for (const char* key : {"process.file", "coupling.file"}) {
    if (const auto path = settings_.find<std::string>(key)) files.emplace(key, *path);
  }
  return files;
}

detail::ResultHead RunPlan::identity() const {
  Settings filled = settings_;
  filled.assign({"run.events", events(), {}});
  filled.assign({"shower.cmw", shower().uses_cmw(), {}});
  detail::ResultHead head;
  head.config = filled.resolved();
  if (const auto& table = physics_.table(); table && !table->path.empty()) {
    head.inputs.emplace("coupling.file", table->checksum);
  }
  process_->describe(head);
  return head;
}

detail::ResultHead RunPlan::head(const Shard& shard) const {
  detail::ResultHead head = identity();
  head.shard = shard;
  head.theory = detail::showered_theory(physics_.model(), shower(), coupling());
  if (hadrons_) hadrons_->describe(head.theory);
  head.warnings = warnings_;
  head.coupling_curve = coupling_curve(physics_.model(), shower().cutoff, shower().hard_scale);
  return head;
}

HepmcConfig RunPlan::hepmc_config() const {
  HepmcConfig config{.quark_code_offset = settings_.get<int>("output.quark_code_offset"),
                     .flavours = shower().theory.nf,
                     .history = shower().record_history,
                     .settings = to_text(identity().config_of_events()),
                     .hadrons = hadrons_.has_value()};
  process_->describe(config);
  return config;
}

std::string RunPlan::lhe_opening(std::vector<std::string>& warnings) const {
  if (hadrons_) return process_->lhe_opening(warnings);
  throw InputError("hadrons.pion_mass",
                   "is missing, and --lhe needs hadrons (Pythia drops the colour of dark partons in such a file, and "
                   "fragments one string at most): set it and hadrons.rho_mass, or use --hepmc");
}

EventSource RunPlan::source(const Shard& shard) const {
  return source_after(shard.events_before(events()), shard.events_in(events()));
}

EventSource RunPlan::source_after(std::uint64_t skipped, std::uint64_t count) const {
  return source_with(showering_, skipped, count);
}

EventSource RunPlan::source_with(const detail::Showering& showering, std::uint64_t skipped, std::uint64_t count) const {
  EventSource source = process_->source(showering, skipped, count);
  if (hadrons_ && !process_->makes_collisions()) hadrons_->add_to(source, showering.seed);
  return source;
}

std::uint64_t RunPlan::typical_particles() const {
  if (process_->makes_collisions()) return particles_per_collision;
  if (*typical_particles_ > 0) return *typical_particles_;
  const EventSource source = source_after(0, std::min(events(), detail::sampled_events));
  const EventMaker make = source.new_maker();
  Event event;
  std::string record;
  std::uint64_t made = 0;
  std::uint64_t particles = 0;
  while (made < source.count && particles < particles_per_batch) {
    if (source.next_record) source.next_record(record);
    make(++made, record, event);
    particles += std::max(event.partons.size(), event.hadrons.size());
  }
  return *typical_particles_ = particles / std::max<std::uint64_t>(made, 1) + 1;
}

EventSource RunPlan::batched_source(const detail::Portion& portion, const detail::CollisionReuse& reuse) const {
  detail::Showering showering = showering_;
  showering.reuse = reuse;
  EventSource source = source_with(showering, portion.events_before(events()), portion.events_in(events()));
  source.batch_size = std::clamp<std::uint64_t>(particles_per_batch / typical_particles(), 1, 512);
  return source;
}

std::optional<detail::CollisionKind> RunPlan::collision_kind() const {
  std::optional<detail::CollisionKind> kind = process_->collision_kind();
  if (kind) kind->key += fmt::format("{} {}", detail::collider_key(settings_), showering_.seed);
  return kind;
}

Json describe_theory(const Settings& settings, std::vector<std::string>& warnings) {
  if (detail::uses_pythia(settings)) {
    Settings alone = settings;
    for (const char* key : detail::variation_keys) alone.assign({key, {}, {}});
    const RunPlan plan = RunPlan::from(alone);
    warnings.insert(warnings.end(), plan.warnings().begin(), plan.warnings().end());
    return plan.head({}).theory;
  }
  return settings.locating_errors([&] {
    const PhysicsPlan physics(settings);
    Json theory = described_theory(settings, physics, warnings);
    const auto hadrons = detail::HadronPlan::from(settings, physics, warnings);
    if (!hadrons) return theory;
    if (settings.is_given("process.energy")) {
      hadrons->check_room(process_config(settings), shower_config(settings, physics.model().theory()));
    }
    hadrons->describe(theory);
    return theory;
  });
}

}  // namespace darkshower
