#include "darkshower/formats/hepmc/hepmc_record.hpp"

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>

#include <algorithm>

namespace darkshower {
namespace {

using HepMC3::GenParticlePtr;
using HepMC3::GenVertexPtr;

/// Above 10 they follow Pythia's.
enum Status : int { final_state = 1, decayed = 2, beam = 4, incoming = 21, hard = 23, showered = 51, recoiled = 52 };

/// Adds mothers before daughters, and gives every vertex an incoming particle: HepMC3 3.1 cannot read back otherwise.
class RecordBuilder {
 public:
  RecordBuilder(const Event& event, const HepmcConfig& config, HepMC3::GenEvent& record)
      : event_(event), config_(config), record_(record) {}

  ColourFlow build() {
    flow_.reserve(event_.partons.size() + 3);
    for (std::size_t side = 0; side < 2; ++side) {
      const double energy = config_.beams.energies[side];
      beams_.push_back(
          add(nullptr, {{0, 0, side == 0 ? energy : -energy}, energy}, 0, config_.beams.codes[side], beam));
    }
    const std::vector<GenVertexPtr> sources = event_.hard_process.empty() ? add_decay() : add_hard_process();
    for (std::size_t i = 0; i < sources.size(); ++i) add_shower(event_.singlets[i], sources[i]);
    return std::move(flow_);
  }

 private:
  GenVertexPtr vertex_after(const std::vector<GenParticlePtr>& mothers) {
    auto vertex = std::make_shared<HepMC3::GenVertex>();
    for (const GenParticlePtr& mother : mothers) vertex->add_particle_in(mother);
    record_.add_vertex(vertex);
    return vertex;
  }

  GenParticlePtr add(const GenVertexPtr& vertex, const FourVector& k, double mass, int code, int status, int colour = 0,
                     int anticolour = 0) {
    auto particle = std::make_shared<HepMC3::GenParticle>(HepMC3::FourVector(k.p.x, k.p.y, k.p.z, k.e), code, status);
    particle->set_generated_mass(mass);
    if (vertex) {
      vertex->add_particle_out(particle);
    } else {
      record_.add_particle(particle);
    }
    flow_.push_back({colour, anticolour});
    return particle;
  }

  [[nodiscard]] int code_of(const Parton& parton) const {
    if (parton.is_gluon()) return codes::dark_gluon;
    return parton.flavour + (parton.flavour > 0 ? config_.quark_code_offset : -config_.quark_code_offset);
  }

  GenParticlePtr add(const GenVertexPtr& vertex, const Parton& parton, int status) {
    return add(vertex, parton.momentum, parton.mass, code_of(parton), status, parton.colour, parton.anticolour);
  }

  /// These two return the vertex at which each singlet's shower starts.
  std::vector<GenVertexPtr> add_decay() {
    const std::vector<Parton>& pair = event_.singlets.front().hard_partons;
    const FourVector total = total_momentum(pair);
    const int code = pair.front().is_gluon() ? codes::scalar_singlet : codes::vector_singlet;
    return {vertex_after({add(vertex_after(beams_), total, total.mass(), code, decayed)})};
  }

  std::vector<GenVertexPtr> add_hard_process() {
    const auto& particles = event_.hard_process;
    added_.resize(particles.size());
    visited_.resize(particles.size());
    for (std::size_t i = 0; i < particles.size(); ++i) {
      const HardParticle& p = particles[i];
      if (p.status != HardParticle::incoming) continue;
      const GenParticlePtr& parent = beams_[std::min<std::size_t>(incoming_.size(), 1)];
      added_[i] = add(decay_vertex({parent}), p.momentum, p.mass, p.code, incoming, p.colour, p.anticolour);
      incoming_.push_back(added_[i]);
    }
    std::vector<std::vector<GenParticlePtr>> members(event_.singlets.size());
    for (std::size_t i = 0; i < particles.size(); ++i) {
      add_with_mothers(static_cast<int>(i));
      if (particles[i].singlet < 0) continue;
      auto& group = members[particles[i].singlet];
      added_[i]->set_pid(code_of(event_.singlets[particles[i].singlet].hard_partons[group.size()]));
      group.push_back(added_[i]);
    }
    std::vector<GenVertexPtr> sources;
    sources.reserve(members.size());
    for (const auto& group : members) sources.push_back(vertex_after(group));
    return sources;
  }

  GenVertexPtr decay_vertex(const std::vector<GenParticlePtr>& mothers) {
    for (const GenParticlePtr& mother : mothers) {
      if (mother->end_vertex()) return mother->end_vertex();
    }
    return vertex_after(mothers);
  }

  /// A particle with no usable mother comes from the collision.
  void add_with_mothers(int index) {
    if (added_[index] || visited_[index]) return;
    visited_[index] = true;
    const HardParticle& p = event_.hard_process[index];
    std::vector<GenParticlePtr> mothers;
    for (int mother = std::max(p.first_mother, 0); mother <= p.last_mother; ++mother) {
      if (event_.hard_process[mother].status == HardParticle::outgoing) continue;
      add_with_mothers(mother);
      if (added_[mother]) mothers.push_back(added_[mother]);
    }
    if (mothers.empty()) mothers = incoming_.empty() ? beams_ : incoming_;
    const int status = p.status != HardParticle::outgoing ? decayed : p.singlet >= 0 ? hard : final_state;
    added_[index] = add(decay_vertex(mothers), p.momentum, p.mass, p.code, status, p.colour, p.anticolour);
  }

  void add_shower(const Singlet& singlet, const GenVertexPtr& source) {
    const int first = singlet.first_parton;
    if (!config_.history) {
      for (int i = 0; i < singlet.parton_count; ++i) add(source, event_.partons[first + i], final_state);
      return;
    }
    std::vector<GenParticlePtr> current;
    for (const Parton& parton : singlet.hard_partons) current.push_back(add(source, parton, hard));
    for (const Branching& step : event_.history) {
      if (step.emitted < first || step.emitted >= first + singlet.parton_count) continue;
      GenParticlePtr& radiator = current[step.radiator - first];
      GenParticlePtr& recoiler = current[step.recoiler - first];
      const GenVertexPtr vertex = vertex_after({radiator, recoiler});
      radiator = add(vertex, step.radiator_after, showered);
      const GenParticlePtr emitted = add(vertex, step.emitted_after, showered);
      recoiler = add(vertex, step.recoiler_after, recoiled);
      record_.add_attribute("emission_pt", std::make_shared<HepMC3::DoubleAttribute>(step.pt), emitted->id());
      current.push_back(emitted);
    }
    for (const GenParticlePtr& particle : current) particle->set_status(final_state);
  }

  const Event& event_;
  const HepmcConfig& config_;
  HepMC3::GenEvent& record_;
  std::vector<GenParticlePtr> beams_;
  std::vector<GenParticlePtr> incoming_;
  std::vector<GenParticlePtr> added_;
  std::vector<bool> visited_;
  ColourFlow flow_;
};

}  // namespace

ColourFlow fill_record_without_flow(const Event& event, const HepmcConfig& config, HepMC3::GenEvent& record) {
  record.set_event_number(static_cast<int>(event.number));
  record.weights() = event.weights;
  if (config.cross_section) {
    // It sizes itself by the event's weights, so it must be attached after them and before it is set.
    const auto cross_section = std::make_shared<HepMC3::GenCrossSection>();
    record.set_cross_section(cross_section);
    cross_section->set_cross_section(config.cross_section->value, config.cross_section->error);
  }
  return RecordBuilder(event, config, record).build();
}

void fill_record(const Event& event, const HepmcConfig& config, HepMC3::GenEvent& record) {
  int id = 0;
  for (const auto& tags : fill_record_without_flow(event, config, record)) {
    ++id;
    for (std::size_t line = 0; line < tags.size(); ++line) {
      if (tags[line] != 0)
        record.add_attribute(flow_attributes[line], std::make_shared<HepMC3::IntAttribute>(tags[line]), id);
    }
  }
}

}  // namespace darkshower
