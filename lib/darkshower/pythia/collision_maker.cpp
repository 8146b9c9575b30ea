#include "darkshower/pythia/collision_maker.hpp"

#include "darkshower/base/scratch_store.hpp"

namespace darkshower::detail {

using Part = SteeredPythia::Part;

CollisionMaker::Started::Started(const CollisionMaker& maker, Part part)
    : steered(maker.survey_->cards, part), takeover(steered.pythia().settings, steered.pythia().particleData) {
  const auto take_over = [&] {
    // The plan has given these.
    std::vector<std::string> warnings;
    if (part == Part::collision && !maker.has_mesons_) {
      takeover.apply_to_partons(maker.survey_->dark_sector, maker.stage_, warnings);
    } else {
      takeover.apply(maker.survey_->dark_sector, maker.stage_, warnings);
    }
  };
  take_over();
  steered.start(maker.survey_->les_houches_opening);
  // A spectrum file is read only at the start, and may have the mesons too.
  take_over();
}

CollisionMaker::CollisionMaker(std::shared_ptr<const CardSurvey> survey, DarkStage stage, bool has_mesons,
                               const Showering& showering)
    : survey_(std::move(survey)),
      stage_(std::move(stage)),
      has_mesons_(has_mesons),
      seed_(showering.seed),
      reuse_(showering.reuse) {}

CollisionMaker::Started& CollisionMaker::pythia_for(Part part) {
  return pythias_.try_emplace(part, *this, part).first->second;
}

SteeringHook::DarkStep CollisionMaker::dark_step(const Started& pythia, RandomStream& random) {
  return [this, &pythia, &random](Pythia8::Event& partons) {
    stage_.forget_warnings();
    findings_ = stage_.apply(partons, pythia.takeover.further_quark_code(), random);
  };
}

BareCollision CollisionMaker::collision(std::uint64_t number, const std::string& record) {
  if (reuse_.store != nullptr && reuse_.store->read(number, bytes_)) {
    BareCollision stored(bytes_);
    if (!reuse_.needs_history || stored.facts().counts.kept() == 0 || !stored.history().places.empty()) return stored;
  }
  SteeredPythia& steered = pythia_for(Part::collision).steered;
  CollisionCounts counts = steered.make(seed_, number, record, [](Pythia8::Event& /*partons*/) {});
  BareCollision made(steered.pythia().event, facts_of(steered.pythia().info, std::move(counts)),
                     reuse_.needs_history || reuse_.others_need_history);
  if (reuse_.store != nullptr && reuse_.has_followers) reuse_.store->write(number, made.bytes());
  return made;
}

bool CollisionMaker::make_in_steps(std::uint64_t number, const std::string& record, Event& event) {
  const BareCollision bare = collision(number, record);
  CollisionFacts facts = bare.facts();
  if (facts.counts.failed > 0) return false;
  if (facts.counts.kept() == 0) {
    fill(event, std::move(facts), nullptr);
    return true;
  }
  Started& hadrons = pythia_for(Part::hadrons);
  Pythia8::Pythia& pythia = hadrons.steered.pythia();
  bare.restore(pythia.event);
  RandomStream random(seed_, number);
  if (!hadrons.steered.finish(seed_, number, dark_step(hadrons, random), facts.counts)) return false;
  hadrons.steered.reweight(survey_->weight_names, facts.weights);
  fill(event, std::move(facts), &pythia.event);
  if (reuse_.needs_history) event.collision->record = entries_of(pythia.event, bare.history());
  return true;
}

void CollisionMaker::make_at_once(std::uint64_t number, const std::string& record, Event& event) {
  Started& whole = pythia_for(Part::whole);
  const Pythia8::Pythia& pythia = whole.steered.pythia();
  // Apart from Pythia's, so that a collision is the same in every dark theory.
  RandomStream random(seed_, number);
  CollisionCounts counts = whole.steered.make(seed_, number, record, dark_step(whole, random));
  const bool is_kept = counts.kept() > 0;
  fill(event, facts_of(pythia.info, std::move(counts)), is_kept ? &pythia.event : nullptr);
  if (is_kept && reuse_.needs_history) event.collision->record = entries_of(pythia.event);
}

void CollisionMaker::fill(Event& event, CollisionFacts facts, const Pythia8::Event* finished) const {
  event = finished != nullptr ? stage_.event() : Event();
  event.hadronised = true;
  event.visible.emplace();
  event.weights = std::move(facts.weights);
  // HepMC3 needs one for each name, so the nominal one stands in for any that an event lacks.
  event.weights.resize(survey_->weight_names.size() + 1, double{event.weights.front()});
  event.collision = {.counts = std::move(facts.counts), .incoming = facts.incoming};
  if (finished == nullptr) return;
  event.process = facts.process;
  take_visible_particles(*finished, event);
  CollisionCounts& counts = event.collision->counts;
  counts.visible_particles = event.visible->size();
  for (const std::string& warning : stage_.warnings()) {
    // Each starts with how many pairs it is about, as "1 of 1".
    ++counts.doubts[warning.substr(warning.find_first_not_of("0123456789 of"))];
  }
}

ShowerStatistics CollisionMaker::make(std::uint64_t number, const std::string& record, Event& event) {
  if (!survey_->against_sharing.empty() || !make_in_steps(number, record, event)) make_at_once(number, record, event);
  event.number = number;
  if (event.is_dropped()) return {};
  ShowerStatistics statistics = stage_.statistics();
  statistics.odd_events = counts_of(findings_);
  return statistics;
}

}  // namespace darkshower::detail
