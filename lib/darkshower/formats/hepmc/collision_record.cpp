#include "darkshower/formats/hepmc/collision_record.hpp"

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenPdfInfo.h>
#include <HepMC3/GenVertex.h>
#include <fmt/format.h>

namespace darkshower::detail {
namespace {

HepMC3::FourVector hepmc_vector(const FourVector& k) {
  return {k.p.x, k.p.y, k.p.z, k.e};
}

}  // namespace

ColourFlow add_collision(const Collision& collision, HepMC3::GenEvent& record) {
  const std::vector<RecordEntry>& entries = collision.record;
  if (entries.size() < 2) return {};
  std::vector<HepMC3::GenParticlePtr> particles;
  particles.reserve(entries.size());
  for (const RecordEntry& entry : entries) {
    particles.push_back(std::make_shared<HepMC3::GenParticle>(hepmc_vector(entry.momentum), entry.code, entry.status));
    particles.back()->set_generated_mass(entry.mass);
  }
  // A particle does not own its vertices.
  std::vector<HepMC3::GenVertexPtr> vertices;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].mothers.empty()) continue;
    HepMC3::GenVertexPtr vertex = particles[entries[i].mothers.front()]->end_vertex();
    if (!vertex) {
      vertex = vertices.emplace_back(std::make_shared<HepMC3::GenVertex>(hepmc_vector(entries[i].origin)));
      for (const int mother : entries[i].mothers) {
        if (!particles[mother]->end_vertex()) vertex->add_particle_in(particles[mother]);
      }
    }
    vertex->add_particle_out(particles[i]);
  }
  record.add_tree({particles[0], particles[1]});

  const IncomingPartons& partons = collision.incoming;
  const auto densities = std::make_shared<HepMC3::GenPdfInfo>();
  densities->set(partons.codes[0], partons.codes[1], partons.x[0], partons.x[1], partons.scale, partons.densities[0],
                 partons.densities[1]);
  record.set_pdf_info(densities);

  ColourFlow flow(record.particles().size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (particles[i]->id() > 0) flow[particles[i]->id() - 1] = entries[i].colours;
  }
  return flow;
}

std::string cross_section_line(const CollisionCounts& counts) {
  const CrossSectionSums& sums = counts.cross_section;
  if (sums.value() == 0) return "";
  return fmt::format("A 0 GenCrossSection {:.8e} {:.8e} {} {}\n", sums.value(), sums.error(), counts.kept(),
                     counts.hard_processes);
}

}  // namespace darkshower::detail
