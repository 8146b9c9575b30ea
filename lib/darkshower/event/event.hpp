#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "darkshower/event/collision.hpp"
#include "darkshower/event/four_vector.hpp"
#include "darkshower/event/hadron.hpp"

namespace darkshower {

struct Parton {
  FourVector momentum;
  double mass = 0;
  /// 0 for a gluon, 1 to nf for a quark, and the negative for an antiquark.
  int flavour = 0;
  /// Tags of colour lines, or 0. A line joins one parton's colour to another's anticolour.
  int colour = 0;
  int anticolour = 0;

  [[nodiscard]] bool is_gluon() const { return flavour == 0; }
};

inline FourVector total_momentum(std::span<const Parton> partons) {
  FourVector total;
  for (const Parton& parton : partons) total += parton.momentum;
  return total;
}

/// One step of a shower. The indices are into Event::partons: the radiator and recoiler keep theirs. A heavy parent has
/// the index -1.
struct Branching {
  double pt = 0;
  /// The radiator's share: of the pair's energy in the dipole's rest frame, or in the NLL model of its own momentum.
  double xi = 0;
  int radiator = 0;
  int emitted = 0;
  int recoiler = 0;
  Parton radiator_after;
  Parton emitted_after;
  Parton recoiler_after;
};

/// A resonance with dark colour, such as a bifundamental, through which a singlet's colour line runs. Its decay is
/// showered apart from the process that made it, and keeps its mass.
struct HeavyParent {
  /// An index into Event::hard_process.
  int particle = 0;
  /// The heavy parent that it comes from itself, as an index into Singlet::parents, or -1.
  int parent = -1;
  /// What it decays to, but for further heavy parents: indices into Singlet::hard_partons, and the other descendants as
  /// indices into Event::hard_process.
  std::vector<int> hard_partons = {};
  std::vector<int> others = {};
  /// The part of Event::partons that the shower of its decay made.
  int first_parton = 0;
  int parton_count = 0;
};

/// A colour singlet that is showered on its own. It keeps its four-momentum, unless it has heavy parents.
struct Singlet {
  /// The partons before the shower. They become Event::partons[first_parton] onwards, followed by those emitted.
  std::vector<Parton> hard_partons;
  /// The pT at which the shower starts.
  double start_scale = 0;
  int first_parton = 0;
  int parton_count = 0;
  /// Whether the shower boosted all partons at its end, and their history with them. Then a single branching does not
  /// conserve momentum, and a parton that took part in none has moved too.
  bool global_recoil = false;
  /// 1 or 0. It chooses the exact rate of a quark pair's first branching: that of a vector, or of a scalar.
  int spin = 1;
  /// Mothers come before their daughters. With any, the start scale is that of the process that made them, and the
  /// final partons are in no fixed order.
  std::vector<HeavyParent> parents = {};
};

/// A particle of the hard process, as in the Les Houches accord.
struct HardParticle {
  enum Status : int { beam = -9, spacelike = -2, incoming = -1, outgoing = 1, resonance = 2, documentation = 3 };

  int code = 0;
  int status = outgoing;
  /// Indices into Event::hard_process, or -1.
  int first_mother = -1;
  int last_mother = -1;
  FourVector momentum = {};
  double mass = 0;
  int colour = 0;
  int anticolour = 0;
  /// For a dark parton, the index of its singlet; otherwise -1.
  int singlet = -1;
  /// VTIMUP: c times the proper time from its production to its decay, in mm.
  double lifetime = 0;
  /// SPINUP, if it is known.
  std::optional<double> spin = {};
};

/// What a Les Houches event says of its hard process: IDPRUP, SCALUP in GeV, AQEDUP and AQCDUP.
struct ProcessInfo {
  int id = 0;
  double scale = 0;
  double alpha_qed = 0;
  double alpha_qcd = 0;
};

struct Event {
  /// Counted from 1.
  std::uint64_t number = 0;
  /// The first is the nominal weight.
  std::vector<double> weights{1.0};
  /// The record of an event that was read from a file. Empty for a generated singlet.
  std::vector<HardParticle> hard_process;
  std::vector<Singlet> singlets;
  /// The final dark partons.
  std::vector<Parton> partons;
  /// In the order of emission. Filled only on request.
  std::vector<Branching> history;
  /// Empty for a generated singlet.
  std::optional<ProcessInfo> process = {};
  /// Whether the hadrons, and not the partons, are the final particles.
  bool hadronised = false;
  std::vector<Hadron> hadrons = {};
  /// In the order of their singlets.
  std::vector<ColourString> strings = {};
  /// Indices into `partons`: those of each string, from its quark to its antiquark.
  std::vector<int> string_partons = {};
  /// The PDG code of each final particle, if these were read from a file and so need not be dark.
  std::vector<int> file_codes = {};
  /// The momenta of `hard_process` after the shower, which moves heavy parents and their other descendants. Empty
  /// without heavy parents.
  std::vector<FourVector> recoiled = {};
  /// The visible final particles of a whole collision, which the analysis then sees in place of the dark ones.
  std::optional<std::vector<Hadron>> visible = {};
  /// The share of the dark mesons' energy that is never seen, if their decays are known.
  std::optional<double> invisible_fraction = {};

  /// The rest of an event that Pythia made.
  std::optional<detail::Collision> collision = {};

  /// Whether Pythia vetoed or failed this event of a Les Houches file. It then has no particles, and a weight of 0.
  [[nodiscard]] bool is_dropped() const { return collision && collision->counts.kept() == 0; }
  /// Null if the partons are the final particles.
  [[nodiscard]] const std::vector<Hadron>* final_hadrons() const {
    return visible ? &*visible : hadronised ? &hadrons : nullptr;
  }

  /// Of a singlet's final partons.
  [[nodiscard]] FourVector momentum_of(const Singlet& singlet) const {
    if (singlet.parents.empty()) return total_momentum(singlet.hard_partons);
    return total_momentum(std::span(partons).subspan(singlet.first_parton, singlet.parton_count));
  }

  void clear_hadrons() {
    hadronised = false;
    hadrons.clear();
    strings.clear();
    string_partons.clear();
  }
};

}  // namespace darkshower
