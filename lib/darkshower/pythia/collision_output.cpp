#include "darkshower/pythia/collision_output.hpp"

#include "darkshower/event/visibility.hpp"
#include "darkshower/pythia/vectors.hpp"

namespace darkshower::detail {
namespace {

RecordEntry entry_of(const Pythia8::Particle& particle, std::vector<int> mothers) {
  return {particle.id(),     particle.statusHepMC(),       our_vector(particle.p()),
          particle.m(),      our_vector(particle.vProd()), {particle.col(), particle.acol()},
          std::move(mothers)};
}

}  // namespace

CollisionFacts facts_of(const Pythia8::Info& info, CollisionCounts counts) {
  if (counts.kept() == 0) return {std::move(counts)};
  return {std::move(counts),
          info.weightValueVector(),
          {info.isLHA() && info.hasSub() ? info.codeSub() : info.code(), info.QRen(), info.alphaEM(), info.alphaS()},
          {{info.id1pdf(), info.id2pdf()}, {info.x1pdf(), info.x2pdf()}, {info.pdf1(), info.pdf2()}, info.QFac()}};
}

std::vector<RecordEntry> entries_of(const Pythia8::Event& record) {
  return entries_of(record, {.places = {0}});
}

std::vector<RecordEntry> entries_of(const Pythia8::Event& record, PartonHistory history) {
  std::vector<RecordEntry>& entries = history.entries;
  const int kept = static_cast<int>(history.places.size());
  const int pruned = static_cast<int>(entries.size()) + 1 - kept;
  for (int i = 1; i < kept; ++i) {
    RecordEntry& entry = entries[history.places[i] - 1];
    if (entry.status == 1) entry = entry_of(record[i], std::move(entry.mothers));
  }
  entries.reserve(record.size() + pruned);
  for (int i = kept; i < record.size(); ++i) {
    std::vector<int> mothers = record[i].motherList();
    for (int& mother : mothers) mother = std::max((mother < kept ? history.places[mother] : mother + pruned) - 1, 0);
    entries.push_back(entry_of(record[i], std::move(mothers)));
  }
  return std::move(entries);
}

void take_visible_particles(const Pythia8::Event& record, Event& event) {
  std::vector<Descendant> descent;
  descent.reserve(record.size());
  event.visible.emplace().reserve(record.size());
  for (const Pythia8::Particle& particle : record) {
    const bool is_seen = particle.isFinal() && particle.isVisible() && is_visible_code(particle.id());
    using enum Descendant::Fate;
    const Descendant::Fate unseen_fate = particle.isFinal() ? unseen : decayed;
    descent.push_back({particle.id(), particle.e(), is_seen ? seen : unseen_fate, particle.mother1()});
    if (is_seen) event.visible->push_back({our_vector(particle.p()), particle.m(), particle.id()});
  }
  event.invisible_fraction = invisible_fraction(descent);
}

}  // namespace darkshower::detail
