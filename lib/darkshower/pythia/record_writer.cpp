#include "darkshower/pythia/record_writer.hpp"

#include <algorithm>
#include <numeric>

#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/pythia_card.hpp"
#include "darkshower/pythia/vectors.hpp"

namespace darkshower::detail {
namespace {

/// Pythia's.
enum RecordStatus : int { showered = 51, recoiled = 52, from_quark_end = 83, from_antiquark_end = 84 };

/// One or two hard partons, as indices into the record, and the final partons that are listed as their daughters.
struct Family {
  std::vector<int> mothers;
  std::vector<int> partons;
};

std::vector<int> range_of(int first, int count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

/// A parton has two mothers at most. So any further hard parton is the mother of just its own copy.
void add_families(Family stage, std::vector<Family>& families) {
  while (stage.mothers.size() > 2) {
    const auto copy = stage.partons.begin() + static_cast<std::ptrdiff_t>(stage.mothers.size()) - 1;
    families.push_back({{stage.mothers.back()}, {*copy}});
    stage.mothers.pop_back();
    stage.partons.erase(copy);
  }
  families.push_back(std::move(stage));
}

/// `hard` has the place in the record of each hard parton.
std::vector<Family> families_of(const Singlet& singlet, const std::vector<int>& hard) {
  const int first_of_decays =
      singlet.parents.empty() ? singlet.first_parton + singlet.parton_count : singlet.parents.front().first_parton;
  std::vector<Family> stages{{hard, range_of(singlet.first_parton, first_of_decays - singlet.first_parton)}};
  for (const HeavyParent& parent : singlet.parents) {
    stages.push_back({{}, range_of(parent.first_parton, parent.parton_count)});
    for (const int parton : parent.hard_partons) {
      stages.back().mothers.push_back(hard[parton]);
      std::erase(stages.front().mothers, hard[parton]);
    }
  }
  std::vector<Family> families;
  std::vector<int> orphans;
  for (const Family& stage : stages) {
    if (stage.mothers.empty()) {
      orphans.insert(orphans.end(), stage.partons.begin(), stage.partons.end());
    } else {
      add_families(stage, families);
    }
  }
  // Heavy parents have their daughters already, so their own radiation is listed after that of a dark quark.
  families.back().partons.insert(families.back().partons.end(), orphans.begin(), orphans.end());
  return families;
}

class RecordWriter {
 public:
  RecordWriter(const Event& event, const std::vector<RecordPlace>& places, int further_quark_code,
               Pythia8::Event& record)
      : event_(event),
        places_(places),
        further_quark_code_(further_quark_code),
        record_(record),
        written_(event.partons.size()) {}

  void add_singlet(int index) {
    const Singlet& singlet = event_.singlets[index];
    std::vector<int> hard;
    for (std::size_t i = 0; i < places_.size(); ++i) {
      if (event_.hard_process[i].singlet == index) hard.push_back(places_[i].index);
    }
    for (const Family& family : families_of(singlet, hard)) add_family(family);
    for (const HeavyParent& parent : singlet.parents) {
      for (const int other : parent.others) {
        if (event_.hard_process[other].status != HardParticle::outgoing) continue;
        const int copy = record_.copy(places_[other].index, recoiled);
        record_[copy].p(pythia_vector(event_.recoiled[other]));
      }
    }
  }

  /// Pythia reads the two mothers of a hadron as a range, so the partons are copied into one first.
  void add_string(const ColourString& string, RandomStream& random) {
    const int first = record_.size();
    for (const int parton : std::span(event_.string_partons).subspan(string.first_parton, string.parton_count)) {
      record_.copy(written_[parton], codes::string_parton_status);
    }
    const int last = record_.size() - 1;
    for (int i = 0; i < string.hadron_count; ++i) {
      const Hadron& hadron = event_.hadrons[string.first_hadron + i];
      const int status = 2 * i < string.hadron_count ? from_quark_end : from_antiquark_end;
      Pythia8::Particle& added = append(hadron.code, status, first, last, hadron.momentum, hadron.mass);
      added.tau(-added.tau0() * std::log(random.uniform()));
    }
    for (int i = first; i <= last; ++i) end_at(i, last + 1);
  }

 private:
  Pythia8::Particle& append(int code, int status, int mother1, int mother2, const FourVector& momentum, double mass) {
    const int index = record_.append(code, status, mother1, mother2, 0, 0, 0, 0, pythia_vector(momentum), mass);
    if (record_[mother1].hasVertex()) record_[index].vProd(record_[mother1].vProd());
    return record_[index];
  }

  /// Gives a particle the daughters from `first` to the end of the record.
  void end_at(int mother, int first) {
    record_[mother].statusNeg();
    record_[mother].daughters(first, record_.size() - 1);
  }

  void add_family(const Family& family) {
    const int first = record_.size();
    for (const int index : family.partons) {
      const Parton& parton = event_.partons[index];
      const int code = std::abs(parton.flavour) <= most_card_flavours
                           ? parton_code(parton.flavour, codes::dark_quark_offset)
                       : parton.flavour > 0 ? further_quark_code_
                                            : -further_quark_code_;
      written_[index] = record_.size();
      append(code, showered, family.mothers.front(), family.mothers.size() > 1 ? family.mothers.back() : 0,
             parton.momentum, parton.mass);
    }
    for (const int mother : family.mothers) end_at(mother, first);
  }

  const Event& event_;
  const std::vector<RecordPlace>& places_;
  int further_quark_code_;
  Pythia8::Event& record_;
  /// The place in the record of each of Event::partons.
  std::vector<int> written_;
};

}  // namespace

void write_record(const Event& event, const std::vector<RecordPlace>& places, int further_quark_code,
                  RandomStream& random, Pythia8::Event& record) {
  RecordWriter writer(event, places, further_quark_code, record);
  for (int i = 0; i < std::ssize(event.singlets); ++i) writer.add_singlet(i);
  for (const ColourString& string : event.strings) writer.add_string(string, random);
}

}  // namespace darkshower::detail
