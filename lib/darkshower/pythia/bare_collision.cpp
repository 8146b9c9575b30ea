#include "darkshower/pythia/bare_collision.hpp"

#include "darkshower/pythia/byte_archive.hpp"
#include "darkshower/pythia/pruning.hpp"
#include "darkshower/pythia/vectors.hpp"

namespace darkshower::detail {
namespace {

/// Pythia's mark for none.
constexpr double no_polarisation = 9;

}  // namespace

template <class Archive, class Self>
void BareCollision::transfer(Archive& archive, Self& self) {
  auto& [counts, weights, process, incoming] = self.facts_;
  auto& [hard_processes, vetoed, failed, visible, cross_section, errors, example, doubts] = counts;
  archive(hard_processes, vetoed, failed, visible, cross_section, errors, example, doubts, weights, process, incoming);
  archive(self.particles_, self.extras_, self.junctions_, self.last_colour_, self.history_.places);
  archive.size_of(self.history_.entries);
  for (auto& [code, status, momentum, mass, origin, colours, mothers] : self.history_.entries) {
    archive(code, status, momentum, mass, origin, colours, mothers);
  }
}

BareCollision::BareCollision(const Pythia8::Event& record, CollisionFacts facts, bool with_history)
    : facts_(std::move(facts)) {
  if (facts_.counts.kept() == 0) return;
  const Pruning pruning(record);
  for (const int place : pruning.places()) {
    const Pythia8::Particle& each = record[place];
    if (each.hasVertex() || each.tau() != 0 || each.pol() != no_polarisation) {
      extras_.push_back(
          {static_cast<int>(particles_.size()), each.hasVertex(), our_vector(each.vProd()), each.tau(), each.pol()});
    }
    particles_.push_back({each.id(),
                          each.status(),
                          pruning.relatives_of(place),
                          {each.col(), each.acol()},
                          our_vector(each.p()),
                          each.m(),
                          each.scale()});
  }
  for (int i = 0; i < record.sizeJunction(); ++i) {
    const Pythia8::Junction& each = record.getJunction(i);
    junctions_.push_back({each.kind(),
                          each.remains(),
                          {each.col(0), each.col(1), each.col(2)},
                          {each.endCol(0), each.endCol(1), each.endCol(2)},
                          {each.status(0), each.status(1), each.status(2)}});
  }
  last_colour_ = record.lastColTag();
  if (with_history) history_ = {entries_of(record), pruning.places()};
}

BareCollision::BareCollision(std::string_view bytes) {
  ByteReader reader(bytes);
  transfer(reader, *this);
}

std::string BareCollision::bytes() const {
  ByteWriter writer;
  transfer(writer, *this);
  return std::move(writer.bytes);
}

void BareCollision::restore(Pythia8::Event& record) const {
  record.clear();
  for (const auto& [code, status, relatives, colours, momentum, mass, scale] : particles_) {
    record.append(code, status, relatives[0], relatives[1], relatives[2], relatives[3], colours[0], colours[1],
                  pythia_vector(momentum), mass, scale);
  }
  for (const Extras& extras : extras_) {
    Pythia8::Particle& particle = record[extras.particle];
    if (extras.has_vertex) particle.vProd(pythia_vector(extras.vertex));
    particle.tau(extras.lifetime);
    particle.pol(extras.polarisation);
  }
  for (const Junction& each : junctions_) {
    Pythia8::Junction junction(each.kind, each.colours[0], each.colours[1], each.colours[2]);
    junction.remains(each.remains);
    for (int leg = 0; leg < 3; ++leg) {
      junction.endCol(leg, each.end_colours[leg]);
      junction.status(leg, each.statuses[leg]);
    }
    record.appendJunction(junction);
  }
  record.initColTag(last_colour_);
}

}  // namespace darkshower::detail
