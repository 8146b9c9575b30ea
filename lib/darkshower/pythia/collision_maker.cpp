#include "darkshower/pythia/collision_maker.hpp"

#include "darkshower/event/visibility.hpp"

namespace darkshower::detail {
namespace {

FourVector our_vector(const Pythia8::Vec4& k) {
  return {{k.px(), k.py(), k.pz()}, k.e()};
}

/// Pythia's first entry is the event as a whole, and is left out.
void take_particles(const Pythia8::Event& record, Event& event) {
  std::vector<RecordEntry>& entries = event.collision->record;
  entries.resize(record.size() - 1);
  std::vector<Descendant> descent;
  descent.reserve(entries.size());
  for (int i = 1; i < record.size(); ++i) {
    const Pythia8::Particle& particle = record[i];
    std::vector<int> mothers = particle.motherList();
    for (int& mother : mothers) mother = std::max(mother - 1, 0);
    const bool is_seen = particle.isFinal() && particle.isVisible() && is_visible_code(particle.id());
    using enum Descendant::Fate;
    descent.push_back({particle.id(), particle.e(),
                       is_seen              ? seen
                       : particle.isFinal() ? unseen
                                            : decayed,
                       mothers.empty() ? -1 : mothers.front()});
    if (is_seen) event.visible->push_back({our_vector(particle.p()), particle.m(), particle.id()});
    entries[i - 1] = {particle.id(),     particle.statusHepMC(),       our_vector(particle.p()),
                      particle.m(),      our_vector(particle.vProd()), {particle.col(), particle.acol()},
                      std::move(mothers)};
  }
  event.invisible_fraction = invisible_fraction(descent);
  event.collision->counts.visible_particles = event.visible->size();
}

void take_process(const Pythia8::Info& info, Event& event) {
  event.weights = info.weightValueVector();
  event.process = {info.isLHA() && info.hasSub() ? info.codeSub() : info.code(), info.QRen(), info.alphaEM(),
                   info.alphaS()};
  event.collision->incoming = {
      {info.id1pdf(), info.id2pdf()}, {info.x1pdf(), info.x2pdf()}, {info.pdf1(), info.pdf2()}, info.QFac()};
}

}  // namespace

CollisionMaker::CollisionMaker(const UserCards& cards, const std::string& opening, const LiveCard& card,
                               DarkStage stage, std::uint64_t seed)
    : steered_(cards),
      stage_(std::move(stage)),
      takeover_(steered_.pythia().settings, steered_.pythia().particleData),
      seed_(seed) {
  // The plan has given these.
  std::vector<std::string> warnings;
  takeover_.apply(card, stage_, warnings);
  steered_.start(opening);
  // A spectrum file is read only at the start, and may have the mesons too.
  takeover_.apply(card, stage_, warnings);
}

ShowerStatistics CollisionMaker::make(std::uint64_t number, const std::string& record, Event& event) {
  // Apart from Pythia's, so that a collision is the same in every dark theory.
  RandomStream random(seed_, number);
  Findings findings;
  const auto dark_step = [&](Pythia8::Event& partons) {
    stage_.forget_warnings();
    findings = stage_.apply(partons, takeover_.further_quark_code(), random);
  };
  CollisionCounts counts = steered_.make(seed_, number, record, dark_step);
  event = counts.kept() > 0 ? stage_.event()
                            : Event{.weights = {0}, .hard_process = {}, .singlets = {}, .partons = {}, .history = {}};
  event.number = number;
  event.hadronised = true;
  event.visible.emplace();
  event.collision = {std::move(counts)};
  if (event.is_dropped()) return {};
  take_particles(steered_.pythia().event, event);
  take_process(steered_.pythia().info, event);
  for (const std::string& warning : stage_.warnings()) {
    // Each starts with how many pairs it is about, as "1 of 1".
    ++event.collision->counts.doubts[warning.substr(warning.find_first_not_of("0123456789 of"))];
  }
  ShowerStatistics statistics = stage_.statistics();
  statistics.odd_events = counts_of(findings);
  return statistics;
}

}  // namespace darkshower::detail
