#include "darkshower/pythia/record_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {
namespace {

constexpr int incoming_status = 21;

bool has_dark_colour(int code) {
  const int flavour = code - codes::dark_quark_offset;
  return is_bifundamental_code(code) || code == codes::dark_gluon || (flavour >= 1 && flavour <= most_card_flavours);
}

class RecordReader {
 public:
  RecordReader(const Pythia8::Event& record, const LheConfig& config, Event& event)
      : record_(record), config_(config), particles_(event.hard_process), sources_(record.size()) {}

  std::vector<RecordPlace> read() {
    particles_.clear();
    int hard_partons = 0;
    int final_partons = 0;
    for (int i = 1; i < record_.size(); ++i) {
      const Pythia8::Particle& particle = record_[i];
      sources_[i] = source_of(i);
      const bool dark = config_.flavour_of_code.contains(particle.idAbs());
      hard_partons += dark && is_hard_product(particle) ? 1 : 0;
      if (!particle.isFinal()) continue;
      check_colour(particle, dark);
      final_partons += dark ? 1 : 0;
      if (dark || sources_[i].is_decay) add(i, HardParticle::outgoing);
    }
    if (final_partons > hard_partons) {
      throw InputError("another shower or hook has made dark partons (they would radiate twice): switch it off");
    }
    return std::move(places_);
  }

 private:
  /// The collision or decay from which a particle comes, through any copies and branchings.
  struct Source {
    /// An index into Event::hard_process.
    int mother = -1;
    bool is_decay = false;
    double scale = 0;
  };

  static void check_colour(const Pythia8::Particle& particle, bool dark) {
    if (dark && particle.colType() != 0) {
      throw InputError(
          fmt::format("the dark parton {} has ordinary colour: check process.dark_quarks and process.dark_gluons",
                      particle.idAbs()));
    }
    if (!dark && has_dark_colour(particle.idAbs())) {
      throw InputError(
          fmt::format("the final particle {} has dark colour, but is no dark parton: let it decay, or list it in "
                      "process.dark_quarks or process.dark_gluons",
                      particle.idAbs()));
    }
  }

  Source source_of(int index) {
    const Pythia8::Particle& particle = record_[index];
    const int mother = source_index(record_, index);
    if (mother == 0) return {};
    if (!is_hard_product(particle)) return sources_[mother];
    const bool is_decay = !is_incoming(record_[mother]);
    const auto [entry, is_new] = mothers_.emplace(mother, static_cast<int>(particles_.size()));
    if (is_new) {
      add(mother, is_decay ? HardParticle::resonance : HardParticle::incoming);
      if (!is_decay) add(particle.mother2(), HardParticle::incoming);
    }
    return {entry->second, is_decay, is_decay ? 0 : particle.scale()};
  }

  void add(int index, int status) {
    const Pythia8::Particle& particle = record_[index];
    const Source& source = sources_[index];
    const int last_mother = source.mother < 0 || source.is_decay ? source.mother : source.mother + 1;
    particles_.push_back({particle.id(),
                          status,
                          source.mother,
                          last_mother,
                          {{particle.px(), particle.py(), particle.pz()}, particle.e()},
                          particle.m()});
    places_.push_back({index, source.scale});
  }

  const Pythia8::Event& record_;
  const LheConfig& config_;
  std::vector<HardParticle>& particles_;
  std::vector<Source> sources_;
  /// From an index in the record to that in Event::hard_process.
  std::map<int, int> mothers_;
  std::vector<RecordPlace> places_;
};

}  // namespace

bool is_incoming(const Pythia8::Particle& particle) {
  return particle.statusAbs() == incoming_status;
}

bool is_hard_product(const Pythia8::Particle& particle) {
  return particle.statusAbs() > incoming_status && particle.statusAbs() < 30;
}

int source_index(const Pythia8::Event& record, int index) {
  const Pythia8::Particle& particle = record[index];
  const int mother = is_hard_product(particle) ? particle.mother1() : std::max(particle.mother1(), particle.mother2());
  // Only the incoming partons have their mothers after them.
  return mother > 0 && mother < index ? mother : 0;
}

std::vector<RecordPlace> read_record(const Pythia8::Event& record, const LheConfig& config, Event& event) {
  return RecordReader(record, config, event).read();
}

double collision_scale(const Event& event, int singlet, const std::vector<RecordPlace>& places) {
  double scale = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (event.hard_process[i].singlet == singlet) scale = std::max(scale, places[i].scale);
  }
  for (const HeavyParent& parent : event.singlets[singlet].parents)
    scale = std::max(scale, places[parent.particle].scale);
  return scale;
}

}  // namespace darkshower::detail
