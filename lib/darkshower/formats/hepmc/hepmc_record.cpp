#include "darkshower/formats/hepmc/hepmc_record.hpp"

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "darkshower/base/limits.hpp"
#include "darkshower/formats/hepmc/collision_record.hpp"
#include "darkshower/formats/lhe/family_tree.hpp"

namespace darkshower {
namespace {

using HepMC3::GenParticlePtr;
using HepMC3::GenVertexPtr;

/// Above 10 they follow Pythia's.
enum Status : int {
  final_state = 1,
  decayed = 2,
  documentation = 3,
  beam = 4,
  incoming = 21,
  hard = 23,
  showered = 51,
  recoiled = 52,
  in_string = codes::string_parton_status
};

/// The number that a generated singlet's process also has in a Les Houches file.
constexpr int generated_process = 1;

/// With the digits of the input file; HepMC3's own attribute rounds them.
void add_number(HepMC3::GenEvent& record, const char* name, double value, int id = 0) {
  record.add_attribute(name, std::make_shared<HepMC3::StringAttribute>(fmt::format("{}", value)), id);
}

int status_of(const HardParticle& particle) {
  if (particle.status == HardParticle::outgoing) return particle.singlet >= 0 ? hard : final_state;
  return particle.status == HardParticle::resonance ? decayed : documentation;
}

/// Strings that traded momentum share a vertex, so that every vertex conserves it.
std::vector<std::vector<int>> traded_groups(const std::vector<ColourString>& strings) {
  std::vector<std::vector<int>> groups(strings.size());
  std::vector<int> group_of(strings.size());
  for (int i = 0; i < std::ssize(strings); ++i) groups[group_of[i] = i] = {i};
  for (int i = 0; i < std::ssize(strings); ++i) {
    if (strings[i].recoiler < 0) continue;
    const int from = group_of[i];
    const int to = group_of[strings[i].recoiler];
    for (const int member : std::exchange(groups[from], {})) groups[group_of[member] = to].push_back(member);
  }
  std::erase_if(groups, [](const std::vector<int>& group) { return group.empty(); });
  return groups;
}

/// Adds mothers before daughters, and gives every vertex an incoming particle: HepMC3 3.1 cannot read back otherwise.
class RecordBuilder {
 public:
  RecordBuilder(const Event& event, const HepmcConfig& config, HepMC3::GenEvent& record)
      : event_(event), config_(config), record_(record) {}

  ColourFlow build() {
    flow_.reserve(event_.partons.size() + event_.hadrons.size() + 3);
    final_partons_.reserve(event_.partons.size());
    add_beams();
    const std::vector<GenVertexPtr> sources = event_.hard_process.empty() ? add_decay() : add_hard_process();
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (event_.singlets[i].parents.empty()) {
        add_shower(event_.singlets[i], sources[i]);
      } else {
        add_cascade(event_.singlets[i], sources[i]);
      }
    }
    if (event_.hadronised) add_strings();
    return std::move(flow_);
  }

 private:
  GenVertexPtr vertex_after(const std::vector<GenParticlePtr>& mothers) {
    auto vertex = std::make_shared<HepMC3::GenVertex>();
    if (const auto place = decay_places_.find(mothers.front()->id()); place != decay_places_.end()) {
      vertex->set_position(place->second);
    }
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
    if (vertex && !vertex->data().position.is_zero()) decay_places_[particle->id()] = vertex->data().position;
    return particle;
  }

  [[nodiscard]] int code_of(const Parton& parton) const {
    return detail::parton_code(parton.flavour, config_.quark_code_offset);
  }

  GenParticlePtr add(const GenVertexPtr& vertex, const Parton& parton, int status) {
    return add(vertex, parton.momentum, parton.mass, code_of(parton), status, parton.colour, parton.anticolour);
  }

  GenParticlePtr add(const GenVertexPtr& vertex, const HardParticle& p, int status) {
    GenParticlePtr particle = add(vertex, p.momentum, p.mass, p.code, status, p.colour, p.anticolour);
    if (p.spin) add_number(record_, "spin", *p.spin, particle->id());
    if (p.lifetime != 0) add_number(record_, "lifetime", p.lifetime, particle->id());
    if (p.lifetime > 0 && p.mass > 1 / limits::largest_scale) {
      decay_places_[particle->id()] += particle->momentum() * (p.lifetime / p.mass);
    }
    return particle;
  }

  /// The first beam moves to +z. Those that the record holds itself are taken from there.
  void add_beams() {
    const auto& particles = event_.hard_process;
    added_.resize(particles.size());
    visited_.resize(particles.size());
    is_parent_.resize(particles.size());
    const std::vector<int> own = with_status(HardParticle::beam);
    for (std::size_t side = 0; side < 2; ++side) {
      const auto index = std::find_if(own.begin(), own.end(), [&](int i) { return side_of(i, own) == side; });
      const double energy = config_.beams.energies[side];
      beams_.push_back(index != own.end() ? added_[*index] = add(nullptr, particles[*index], beam)
                                          : add(nullptr, {{0, 0, side == 0 ? energy : -energy}, energy}, 0,
                                                config_.beams.codes[side], beam));
    }
  }

  [[nodiscard]] std::vector<int> with_status(int status) const {
    std::vector<int> indices;
    for (std::size_t i = 0; i < event_.hard_process.size(); ++i) {
      if (event_.hard_process[i].status == status) indices.push_back(static_cast<int>(i));
    }
    return indices;
  }

  /// 0 for +z, and 1 for -z. Two particles take one side each, even if one of them is at rest.
  [[nodiscard]] std::size_t side_of(int index, const std::vector<int>& group) const {
    const auto pz = [&](int i) { return event_.hard_process[i].momentum.p.z; };
    if (group.size() != 2) return pz(index) < 0 ? 1 : 0;
    return (index == group.front()) == (pz(group.front()) >= pz(group.back())) ? 0 : 1;
  }

  /// These two return the vertex at which each singlet's shower starts.
  std::vector<GenVertexPtr> add_decay() {
    const std::vector<Parton>& pair = event_.singlets.front().hard_partons;
    const FourVector total = total_momentum(pair);
    const bool scalar = pair.front().is_gluon() || event_.singlets.front().spin == 0;
    const int code = scalar ? codes::scalar_singlet : codes::vector_singlet;
    return {vertex_after({add(vertex_after(beams_), total, total.mass(), code, decayed)})};
  }

  std::vector<GenVertexPtr> add_hard_process() {
    const auto& particles = event_.hard_process;
    const std::vector<int> partons = with_status(HardParticle::incoming);
    for (const int i : partons) {
      const int mother = particles[i].first_mother;
      const bool names_beam =
          mother >= 0 && mother == particles[i].last_mother && particles[mother].status == HardParticle::beam;
      added_[i] =
          add(decay_vertex({names_beam ? added_[mother] : beams_[side_of(i, partons)]}), particles[i], incoming);
      incoming_.push_back(added_[i]);
    }
    std::vector<std::vector<GenParticlePtr>> members(event_.singlets.size());
    add_first_parents(members);
    std::vector<std::size_t> seen(event_.singlets.size());
    for (int i = 0; i < std::ssize(particles); ++i) {
      const int singlet = particles[i].singlet;
      const Parton* parton = singlet < 0 ? nullptr : &event_.singlets[singlet].hard_partons[seen[singlet]++];
      if (follows_parent(i)) continue;
      add_with_mothers(i);
      if (parton == nullptr) continue;
      added_[i]->set_pid(code_of(*parton));
      members[singlet].push_back(added_[i]);
    }
    std::vector<GenVertexPtr> sources;
    sources.reserve(members.size());
    for (const auto& group : members) sources.push_back(vertex_after(group));
    return sources;
  }

  /// These start their singlet's shower, as its hard partons do. Their copies after it fly and decay.
  void add_first_parents(std::vector<std::vector<GenParticlePtr>>& members) {
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const HeavyParent& parent : event_.singlets[i].parents) {
        is_parent_[parent.particle] = true;
        if (parent.parent >= 0) continue;
        HardParticle before = event_.hard_process[parent.particle];
        before.lifetime = 0;
        members[i].push_back(added_[parent.particle] = add(origin_of(parent.particle), before, hard));
      }
    }
  }

  [[nodiscard]] bool follows_parent(int index) const {
    if (event_.recoiled.empty()) return false;
    const std::vector<int> resonances = detail::resonances_before(event_.hard_process, index);
    return std::any_of(resonances.begin(), resonances.end(), [&](int resonance) { return is_parent_[resonance]; });
  }

  [[nodiscard]] HardParticle after_recoil(int index) const {
    HardParticle particle = event_.hard_process[index];
    if (!event_.recoiled.empty()) particle.momentum = event_.recoiled[index];
    return particle;
  }

  GenVertexPtr decay_vertex(const std::vector<GenParticlePtr>& mothers) {
    for (const GenParticlePtr& mother : mothers) {
      if (mother->end_vertex()) return mother->end_vertex();
    }
    return vertex_after(mothers);
  }

  void add_with_mothers(int index) {
    if (added_[index] || visited_[index]) return;
    added_[index] = add(origin_of(index), after_recoil(index), status_of(event_.hard_process[index]));
  }

  /// Adds the particle's mothers. With no usable one, it comes from the collision.
  GenVertexPtr origin_of(int index) {
    visited_[index] = true;
    const HardParticle& p = event_.hard_process[index];
    std::vector<GenParticlePtr> mothers;
    for (int mother = std::max(p.first_mother, 0); mother <= p.last_mother; ++mother) {
      if (event_.hard_process[mother].status == HardParticle::outgoing) continue;
      add_with_mothers(mother);
      if (added_[mother]) mothers.push_back(added_[mother]);
    }
    if (mothers.empty()) mothers = incoming_.empty() ? beams_ : incoming_;
    return decay_vertex(mothers);
  }

  /// Each final parton comes from the stage that made it.
  void add_cascade(const Singlet& singlet, const GenVertexPtr& source) {
    std::vector<GenVertexPtr> decays;
    std::vector<GenVertexPtr> origins(singlet.parton_count, source);
    for (const HeavyParent& parent : singlet.parents) {
      const GenVertexPtr origin = parent.parent < 0 ? source : decays[parent.parent];
      added_[parent.particle] = add(origin, after_recoil(parent.particle), decayed);
      decays.push_back(vertex_after({added_[parent.particle]}));
      for (const int other : parent.others) add_with_mothers(other);
      std::fill_n(origins.begin() + (parent.first_parton - singlet.first_parton), parent.parton_count, decays.back());
    }
    for (int i = 0; i < singlet.parton_count; ++i) {
      final_partons_.push_back(add(origins[i], event_.partons[singlet.first_parton + i], last_status()));
    }
  }

  [[nodiscard]] int last_status() const { return event_.hadronised ? in_string : final_state; }

  void add_shower(const Singlet& singlet, const GenVertexPtr& source) {
    const int first = singlet.first_parton;
    if (!config_.history) {
      for (int i = 0; i < singlet.parton_count; ++i)
        final_partons_.push_back(add(source, event_.partons[first + i], last_status()));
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
    for (int i = 0; i < singlet.parton_count; ++i) {
      if (singlet.global_recoil && current[i]->status() == hard) {
        current[i] = add(vertex_after({current[i]}), event_.partons[first + i], last_status());
      }
      current[i]->set_status(last_status());
      final_partons_.push_back(current[i]);
    }
  }

  void add_strings() {
    for (const std::vector<int>& group : traded_groups(event_.strings)) {
      std::vector<GenParticlePtr> partons;
      for (const int i : group) {
        const ColourString& string = event_.strings[i];
        for (const int parton : std::span(event_.string_partons).subspan(string.first_parton, string.parton_count)) {
          partons.push_back(final_partons_[parton]);
        }
      }
      const GenVertexPtr vertex = vertex_after(partons);
      for (const int i : group) {
        const ColourString& string = event_.strings[i];
        for (const Hadron& hadron : std::span(event_.hadrons).subspan(string.first_hadron, string.hadron_count)) {
          add(vertex, hadron.momentum, hadron.mass, hadron.code, final_state);
        }
      }
    }
  }

  const Event& event_;
  const HepmcConfig& config_;
  HepMC3::GenEvent& record_;
  std::vector<GenParticlePtr> beams_;
  std::vector<GenParticlePtr> incoming_;
  std::vector<GenParticlePtr> added_;
  std::vector<bool> visited_;
  std::vector<bool> is_parent_;
  /// In the order of Event::partons.
  std::vector<GenParticlePtr> final_partons_;
  /// By the id of a particle, where that is not at the origin.
  std::map<int, HepMC3::FourVector> decay_places_;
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
  // The names that HepMC3 gives these fields of HepMC2. Delphes stores an arbitrary number if the first is missing.
  const auto& process = event.process;
  record.add_attribute("signal_process_id",
                       std::make_shared<HepMC3::IntAttribute>(process ? process->id : generated_process));
  if (process) {
    add_number(record, "event_scale", process->scale);
    add_number(record, "alphaQED", process->alpha_qed);
    add_number(record, "alphaQCD", process->alpha_qcd);
  }
  if (event.collision) return detail::add_collision(*event.collision, record);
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
