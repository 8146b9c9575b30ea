#include "darkshower/pythia/pruning.hpp"

#include "darkshower/pythia/record_reader.hpp"

namespace darkshower::detail {
namespace {

bool is_ordinary_parton(const Pythia8::Particle& particle) {
  constexpr int bottom = 5;
  return particle.isGluon() || (particle.isQuark() && particle.idAbs() <= bottom);
}

std::vector<bool> with_families(const Pythia8::Event& record) {
  std::vector<bool> is_from_decay(record.size());
  std::vector<bool> has_family(record.size());
  for (int i = 0; i < record.size(); ++i) {
    const Pythia8::Particle& particle = record[i];
    if (const int mother = source_index(record, i); mother > 0) {
      is_from_decay[i] = is_hard_product(particle) ? !is_incoming(record[mother]) : is_from_decay[mother];
    }
    has_family[i] = is_from_decay[i] || is_hard_product(particle) || !is_ordinary_parton(particle);
  }
  // A Les Houches file can have a parton that decays, and the shower may have moved it before.
  for (int i = record.size() - 1; i > 0; --i) {
    const int mother = source_index(record, i);
    if (has_family[i] && mother > 0 && (is_hard_product(record[i]) || record[mother].id() == record[i].id())) {
      has_family[mother] = true;
    }
  }
  return has_family;
}

}  // namespace

Pruning::Pruning(const Pythia8::Event& record) : record_(record), has_family_(with_families(record)) {
  std::vector<bool> is_kept = has_family_;
  for (int i = 0; i < record.size(); ++i) {
    if (record[i].isFinal()) is_kept[i] = true;
    if (has_family_[i]) is_kept.at(record[i].mother1()) = is_kept.at(record[i].mother2()) = true;
  }
  for (int i = 0; i <= record.size(); ++i) {
    kept_before_.push_back(static_cast<int>(places_.size()));
    if (i < record.size() && is_kept[i]) places_.push_back(i);
  }
}

int Pruning::kept_index(int place) const {
  return kept_before_.at(place + 1) > kept_before_[place] ? kept_before_[place] : 0;
}

std::array<int, 4> Pruning::relatives_of(int place) const {
  if (!has_family_[place]) return {};
  const Pythia8::Particle& particle = record_[place];
  int first = kept_index(particle.daughter1());
  int last = kept_index(particle.daughter2());
  if (particle.daughter1() > 0 && particle.daughter2() > particle.daughter1()) {
    first = kept_before_[particle.daughter1()];
    last = kept_before_[particle.daughter2() + 1] - 1;
    if (last < first) first = last = 0;
  } else if (first == 0) {
    std::swap(first, last);
  }
  return {kept_index(particle.mother1()), kept_index(particle.mother2()), first, last};
}

}  // namespace darkshower::detail
