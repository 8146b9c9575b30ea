#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/formats/lhe/hand_off_audit.hpp"
#include "darkshower/plan/hadron_plan.hpp"
#include "darkshower/plan/lhe_source.hpp"
#include "darkshower/plan/process.hpp"

namespace darkshower::detail {
namespace {

class LesHouchesProcess final : public Process {
 public:
  explicit LesHouchesProcess(const ProcessSetup& setup)
      : path_(setup.settings.get<std::string>("process.file")),
        input_(path_, lhe_config(setup.settings, setup.shower.theory), setup.shower,
               setup.settings.find<std::uint64_t>("run.events"), [&](const Event& event, const std::string& block) {
                 if (setup.stop != nullptr && *setup.stop) throw Stopped();
                 check(event, block, setup.hadrons);
               }) {
    if (input_.has_cross_section) cross_section_ = input_.cross_section;
    if (setup.hadrons == nullptr) return;
    if (!makes_strings_) {
      throw ImpossiblePhysics("process.file",
                              fmt::format("{}: every singlet is too light for two mesons ({}): lower hadrons.pion_mass "
                                          "and hadrons.rho_mass",
                                          path_, light_events_.first(Oddity::too_light_for_mesons)));
    }
    hand_off_.add_opening(input_.opening);
  }

  [[nodiscard]] std::uint64_t events() const override { return input_.events; }
  [[nodiscard]] double hard_scale() const override { return input_.hard_scale; }
  [[nodiscard]] bool has_heavy_parents() const override { return has_heavy_parents_; }

  [[nodiscard]] EventSource source(const Showering& showering, std::uint64_t skipped,
                                   std::uint64_t count) const override {
    return input_.source({showering.config, showering.coupling}, showering.seed, skipped, count);
  }

  void describe(ResultHead& head) const override {
    head.inputs.emplace("process.file", input_.checksum);
    head.scalar_pairs = input_.scalar_pairs;
    head.cross_section = cross_section_;
  }

  void describe(HepmcConfig& config) const override {
    config.beams = input_.beams;
    config.cross_section = cross_section_;
    config.weight_names = input_.weight_names;
  }

  [[nodiscard]] std::string lhe_opening(std::vector<std::string>& warnings) const override {
    if (!hand_off_.obstacle().empty()) {
      throw InputError("process.file", fmt::format("{}: --lhe cannot pass it on: {}", path_, hand_off_.obstacle()));
    }
    if (const std::vector<int> codes = hand_off_.long_lived(); !codes.empty()) {
      warnings.push_back(
          fmt::format("the file gives some particles other lifetimes than Pythia has, and Pythia draws all anew, as it "
                      "must for the mesons: give your card {}:tau0",
                      fmt::join(codes, ":tau0, ")));
    }
    return input_.opening;
  }

  [[nodiscard]] std::vector<std::string> warnings() const override {
    std::vector<std::string> found = input_.warnings;
    for (std::string& warning : light_events_.warnings(events())) found.push_back(std::move(warning));
    for (std::string& warning : found) warning.insert(0, "process.file: ");
    return found;
  }

 private:
  void check(const Event& event, const std::string& block, const HadronPlan* hadrons) {
    for (const Singlet& singlet : event.singlets) has_heavy_parents_ = has_heavy_parents_ || !singlet.parents.empty();
    if (hadrons == nullptr) return;
    hand_off_.add(event, block);
    Findings findings;
    for (const Singlet& singlet : event.singlets) {
      const std::optional<std::string> lack = hadrons->lack_of_room(singlet);
      if (lack) findings.emplace(Oddity::too_light_for_mesons, *lack);
      makes_strings_ = makes_strings_ || !lack;
    }
    light_events_.add(event.number, findings);
  }

  std::string path_;
  // The survey of input_ fills these four, so they come before it.
  HandOffAudit hand_off_;
  OddEventLog light_events_;
  bool makes_strings_ = false;
  bool has_heavy_parents_ = false;
  LheInput input_;
  std::optional<CrossSection> cross_section_;
};

/// All that the survey of the file depends on.
std::string survey_key(const ProcessSetup& setup) {
  const Json config = without_settings(setup.settings.resolved(), {"hadrons.tune"});
  const ShowerConfig& shower = setup.shower;
  return to_text(Json::array({setting_in(config, "process"), setting_in(config, "hadrons"),
                              setting_in(config, "run.events"), shower.theory.nc, shower.theory.nf,
                              shower.theory.quark_masses, shower.mass_effects, shower.matrix_element}));
}

}  // namespace

std::shared_ptr<const Process> les_houches_process(const ProcessSetup& setup) {
  std::shared_ptr<const Process>& known = setup.known[survey_key(setup)];
  if (!known) known = std::make_shared<LesHouchesProcess>(setup);
  return known;
}

}  // namespace darkshower::detail
