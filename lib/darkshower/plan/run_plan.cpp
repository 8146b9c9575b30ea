#include "darkshower/plan/run_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/analysis/jet_precision.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/results/theory_summary.hpp"

namespace darkshower {
namespace {

constexpr std::uint64_t default_events = 10'000;

bool reads_les_houches(const Settings& settings) {
  return settings.get<std::string>("process.type") == "lhe";
}

void check_output_settings(const Settings& settings, int flavours) {
  const Json particles = settings.value("analysis.particles");
  if (particles != "auto" && particles != "dark") {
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
  return settings.locating_errors([&] { return RunPlan(settings); });
}

RunPlan::RunPlan(const Settings& settings)
    : settings_(settings),
      analysis_(analysis_config(settings)),
      physics_(settings),
      shower_(shower_config(settings, physics_.model().theory())) {
  check_output_settings(settings, shower_.theory.nf);
  hadrons_ = detail::HadronPlan::from(settings, physics_, warnings_);
  if (!hadrons_ && detail::counts_hadrons(settings.get<std::vector<std::string>>("analysis.observables"))) {
    warnings_.emplace_back(
        "analysis.observables: the counts of hadrons get no entry, since there is no hadrons section");
  }
  if (reads_les_houches(settings)) {
    plan_les_houches();
    return;
  }
  const ProcessConfig process = process_config(settings);
  events_ = settings.find<std::uint64_t>("run.events").value_or(default_events);
  shower_.cutoff = physics_.required_cutoff();
  shower_.hard_scale = process.energy / 2;
  if (hadrons_) hadrons_->check_room(process, shower_);
  coupling_ = physics_.coupling_up_to(shower_.hard_scale, warnings_);
  detail::warn_of_small_angles(analysis_config(settings), process.energy, shower_.cutoff, warnings_);
  generator_.emplace(process, shower_, coupling_, settings.get<std::uint64_t>("run.seed"));
}

void RunPlan::plan_les_houches() {
  shower_.cutoff = physics_.required_cutoff();
  detail::OddEventLog light_events;
  bool makes_strings = false;
  bool has_parents = false;
  const auto check_event = [&](const Event& event, const std::string& block) {
    for (const Singlet& singlet : event.singlets) has_parents = has_parents || !singlet.parents.empty();
    if (!hadrons_) return;
    hand_off_.add(event, block);
    detail::Findings findings;
    for (const Singlet& singlet : event.singlets) {
      const std::optional<std::string> lack = hadrons_->lack_of_room(singlet);
      if (lack) findings.emplace(detail::Oddity::too_light_for_mesons, *lack);
      makes_strings = makes_strings || !lack;
    }
    light_events.add(event.number, findings);
  };
  lhe_.emplace(settings_.get<std::string>("process.file"), lhe_config(settings_, shower_.theory), shower_,
               settings_.find<std::uint64_t>("run.events"), check_event);
  if (hadrons_ && !makes_strings) {
    throw ImpossiblePhysics(
        "process.file", fmt::format("{}: every singlet is too light for two mesons ({}): lower hadrons.pion_mass and "
                                    "hadrons.rho_mass",
                                    settings_.get<std::string>("process.file"),
                                    light_events.first(detail::Oddity::too_light_for_mesons)));
  }
  if (has_parents && shower_.record_history) {
    warnings_.emplace_back(
        "output.history: a singlet with heavy parents is written with its stages, but no branchings");
  }
  if (hadrons_) hand_off_.add_opening(lhe_->opening);
  events_ = lhe_->events;
  shower_.hard_scale = lhe_->hard_scale;
  coupling_ = physics_.coupling_up_to(shower_.hard_scale, warnings_);
  detail::warn_of_small_angles(analysis_config(settings_), 2 * shower_.hard_scale, shower_.cutoff, warnings_);
  lhe_shower_.emplace(shower_, coupling_);
  for (const std::string& warning : lhe_->warnings) warnings_.push_back("process.file: " + warning);
  for (const std::string& warning : light_events.warnings(events_)) warnings_.push_back("process.file: " + warning);
}

Json RunPlan::resolved_config() const {
  Settings filled = settings_;
  filled.assign({"run.events", events_, {}});
  filled.assign({"shower.cmw", shower_.uses_cmw(), {}});
  return filled.resolved();
}

std::optional<CrossSection> RunPlan::cross_section() const {
  if (lhe_) return lhe_->has_cross_section ? std::optional(lhe_->cross_section) : std::nullopt;
  const auto given = settings_.find<double>("process.cross_section");
  return given ? std::optional(CrossSection{*given, 0}) : std::nullopt;
}

Json RunPlan::result_head(const Shard& shard) const {
  Json head = stored_head();
  head["shard"] = shard.to_json();
  head["config"] = resolved_config();
  head["inputs"] = Json::object();
  if (physics_.table()) head["inputs"]["coupling.file"] = physics_.table()->checksum;
  if (lhe_) head["inputs"]["process.file"] = lhe_->checksum;
  if (lhe_ && lhe_->scalar_pairs > 0) head["scalar_pairs"] = lhe_->scalar_pairs;
  head["theory"] = detail::showered_theory(physics_.model(), shower_, coupling_);
  if (hadrons_) head["theory"]["hadrons"] = hadrons_->summary();
  const auto in_pb = cross_section();
  head["cross_section"] = in_pb ? Json{{"value", in_pb->value}, {"error", in_pb->error}} : Json();
  head["warnings"] = warnings_;
  head["coupling_curve"] = coupling_curve(physics_.model(), shower_.cutoff, shower_.hard_scale);
  return head;
}

HepmcConfig RunPlan::hepmc_config() const {
  // The events are those of the central run, whether or not variations follow.
  Json settings = resolved_config();
  settings["run"].erase("uncertainty");
  HepmcConfig config{.beams = {{codes::electron, -codes::electron}, {shower_.hard_scale, shower_.hard_scale}},
                     .cross_section = cross_section(),
                     .quark_code_offset = settings_.get<int>("output.quark_code_offset"),
                     .flavours = shower_.theory.nf,
                     .history = shower_.record_history,
                     .settings = to_text(settings),
                     .hadrons = hadrons_.has_value()};
  if (lhe_) {
    config.beams = lhe_->beams;
    config.weight_names = lhe_->weight_names;
  }
  return config;
}

std::string RunPlan::lhe_opening(std::vector<std::string>& warnings) const {
  if (!hadrons_) {
    throw InputError("hadrons.pion_mass",
                     "is missing, and --lhe needs hadrons (Pythia drops the colour of dark partons in such a file, and "
                     "fragments one string at most): set it and hadrons.rho_mass, or use --hepmc");
  }
  if (!lhe_) {
    if (!cross_section()) warnings.emplace_back("process.cross_section is not set, so 1 pb stands in for it");
    return detail::generated_lhe_opening(settings_.get<double>("process.energy"), cross_section());
  }
  if (!hand_off_.obstacle().empty()) {
    throw InputError("process.file", fmt::format("{}: --lhe cannot pass it on: {}",
                                                 settings_.get<std::string>("process.file"), hand_off_.obstacle()));
  }
  if (const std::vector<int> codes = hand_off_.long_lived(); !codes.empty()) {
    warnings.push_back(
        fmt::format("the file gives some particles other lifetimes than Pythia has, and Pythia draws all anew, as it "
                    "must for the mesons: give your card {}:tau0",
                    fmt::join(codes, ":tau0, ")));
  }
  return lhe_->opening;
}

EventSource RunPlan::source(const Shard& shard) const {
  return source_after(shard.events_before(events_), shard.events_in(events_));
}

EventSource RunPlan::source_after(std::uint64_t skipped, std::uint64_t count) const {
  EventSource source = showered_source(skipped, count);
  if (hadrons_) hadrons_->add_to(source, settings_.get<std::uint64_t>("run.seed"));
  return source;
}

EventSource RunPlan::showered_source(std::uint64_t skipped, std::uint64_t count) const {
  if (lhe_) return lhe_->source(*lhe_shower_, settings_.get<std::uint64_t>("run.seed"), skipped, count);
  const auto new_maker = [prototype = *generator_]() -> EventMaker {
    return [generator = prototype](std::uint64_t number, const std::string&, Event& event) mutable {
      return generator.generate(number, event);
    };
  };
  return {skipped + 1, count, {}, new_maker};
}

Json describe_theory(const Settings& settings, std::vector<std::string>& warnings) {
  return settings.locating_errors([&] {
    const PhysicsPlan physics(settings);
    Json theory = described_theory(settings, physics, warnings);
    const auto hadrons = detail::HadronPlan::from(settings, physics, warnings);
    if (!hadrons) return theory;
    if (settings.is_given("process.energy")) {
      hadrons->check_room(process_config(settings), shower_config(settings, physics.model().theory()));
    }
    theory["hadrons"] = hadrons->summary();
    return theory;
  });
}

}  // namespace darkshower
