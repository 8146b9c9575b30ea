#include "darkshower/pythia/dark_stage.hpp"

#include <algorithm>

#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/formats/pythia/pythia_card.hpp"
#include "darkshower/hadrons/light_singlet.hpp"
#include "darkshower/pythia/record_writer.hpp"

namespace darkshower::detail {
namespace {

LheConfig partons_in_pythia(const Settings& settings, const Theory& theory) {
  LheConfig config = lhe_config(settings, theory);
  if (settings.is_given("process.dark_quarks")) return config;
  // The codes of further flavours are those of mesons.
  std::erase_if(config.flavour_of_code, [](const auto& entry) { return entry.second > most_card_flavours; });
  return config;
}

Shower shower_up_to(double hard_scale, const Settings& settings, const PhysicsPlan& physics, Json& theory,
                    std::vector<std::string>& warnings) {
  ShowerConfig config = shower_config(settings, physics.model().theory());
  config.cutoff = physics.required_cutoff();
  config.hard_scale = hard_scale;
  try {
    const auto coupling = physics.coupling_up_to(hard_scale, warnings);
    theory = showered_theory(physics.model(), config, coupling);
    return {config, coupling};
  } catch (const ImpossiblePhysics& error) {
    throw ImpossiblePhysics(error.key() == "process.energy" ? "Beams:eCM" : error.key(), error.what());
  }
}

}  // namespace

DarkStage::DarkStage(const Settings& settings, double collision_energy, std::map<int, int> spin_states,
                     std::vector<std::string>& warnings)
    : physics_(settings),
      partons_(partons_in_pythia(settings, physics_.model().theory())),
      shower_(shower_up_to(collision_energy / 2, settings, physics_, theory_, warnings)),
      spins_(std::move(spin_states)) {
  const std::optional<HadronPlan> hadrons = HadronPlan::from(settings, physics_, warnings);
  if (!hadrons) return;
  hadroniser_.emplace(hadrons->config());
  mesons_ = hadrons->mesons();
  decays_ = hadrons->decays();
  hadrons->describe(theory_);
}

Findings DarkStage::apply(Pythia8::Event& record, int further_quark_code, RandomStream& random) {
  const std::vector<RecordPlace> places = read_record(record, partons_, event_);
  Findings findings = find_any_singlets(event_, 0, partons_, shower());
  for (int i = 0; i < std::ssize(event_.singlets) && partons_.start_at_scalup; ++i) {
    const double scale = collision_scale(event_, i, places);
    if (scale > 0) event_.singlets[i].start_scale = std::min(event_.singlets[i].start_scale, scale);
  }
  if (shower().matrix_element) spins_.assign(event_);
  statistics_ = evolve_any_singlets(shower_, event_, random);
  event_.clear_hadrons();
  if (event_.singlets.empty()) return {{Oddity::no_dark_partons, ""}};
  if (has_string_across_resonances(event_)) findings.emplace(Oddity::across_resonances, "");
  if (hadroniser_) hadroniser_->hadronise(event_, random);
  if (has_collapsed_singlet(event_)) findings.emplace(Oddity::too_light_for_mesons, "");
  write_record(event_, places, further_quark_code, random, record);
  return findings;
}

}  // namespace darkshower::detail
