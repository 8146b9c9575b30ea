#include "darkshower/shower/cascade.hpp"

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/event/mass_shells.hpp"
#include "darkshower/shower/first_gluon.hpp"
#include "darkshower/shower/momentum_sharing.hpp"

namespace darkshower::detail {
namespace {

constexpr int production = -1;

/// What the production, or one decay, gives. Momenta are those of the hard process.
struct Products {
  /// First the heavy parents, whose flavours are only a sign, and then the dark partons.
  std::vector<Parton> coloured;
  /// The index in Singlet::parents of each of those parents.
  std::vector<int> parents;
  FourVector others;

  [[nodiscard]] FourVector total() const { return total_momentum(coloured) + others; }

  /// The one whose colour, or anticolour, no other takes up.
  [[nodiscard]] std::size_t open_end(int Parton::*line, int Parton::*partner) const {
    const auto is_open = [&](const Parton& parton) {
      const auto ends_it = [&](const Parton& other) { return other.*partner == parton.*line; };
      return parton.*line != 0 && std::none_of(coloured.begin(), coloured.end(), ends_it);
    };
    return std::find_if(coloured.begin(), coloured.end(), is_open) - coloured.begin();
  }

  /// The particle that decays to them.
  [[nodiscard]] Parton parent() const {
    const std::size_t quark = open_end(&Parton::colour, &Parton::anticolour);
    if (quark < coloured.size()) return {total(), total().mass(), 1, coloured[quark].colour, 0};
    const std::size_t antiquark = open_end(&Parton::anticolour, &Parton::colour);
    if (antiquark == coloured.size()) throw InputError("a heavy parent's daughters have no dark colour");
    return {total(), total().mass(), -1, 0, coloured[antiquark].anticolour};
  }
};

Products products_of(const Event& event, const Singlet& singlet, int source) {
  Products products;
  std::vector<bool> in_decay(singlet.hard_partons.size());
  for (int i = source + 1; i < std::ssize(singlet.parents); ++i) {
    for (const int parton : singlet.parents[i].hard_partons) in_decay[parton] = true;
    if (singlet.parents[i].parent != source) continue;
    products.coloured.push_back(products_of(event, singlet, i).parent());
    products.parents.push_back(i);
  }
  if (source == production) {
    for (std::size_t i = 0; i < in_decay.size(); ++i) {
      if (!in_decay[i]) products.coloured.push_back(singlet.hard_partons[i]);
    }
    return products;
  }
  for (const int parton : singlet.parents[source].hard_partons)
    products.coloured.push_back(singlet.hard_partons[parton]);
  for (const int other : singlet.parents[source].others) {
    const HardParticle& particle = event.hard_process[other];
    if (particle.status == HardParticle::outgoing) products.others += particle.momentum;
  }
  return products;
}

/// The partons that a stage starts from, on their mass shells. Those of a decay are in its rest frame, and are followed
/// by the parent itself, at rest and as the end of their colour line. Empty if they do not fit.
std::vector<Parton> starting_partons(const Products& products, int source) {
  std::vector<Parton> partons = products.coloured;
  if (source == production) return put_on_shell(partons) ? partons : std::vector<Parton>();
  const Parton parent = products.parent();
  partons.push_back({products.others, products.others.mass()});
  for (Parton& parton : partons) parton.momentum = parton.momentum.boosted_to(parent.momentum, parent.mass);
  if (!(parent.mass > 0) || !put_on_shell(partons)) return {};
  partons.back() = {{{}, parent.mass}, parent.mass, -parent.flavour, parent.anticolour, parent.colour};
  return partons;
}

/// A dipole with a parent of mass M has a reach of up to 5 M^2, and a shower's tables end at 16 times its hard scale
/// squared.
double hard_scale_of(const std::vector<Parton>& partons, int source) {
  return source == production ? total_momentum(partons).mass() / 2 : 0.6 * partons.back().mass;
}

void rename_line(std::span<Parton> partons, int from, int to) {
  for (Parton& parton : partons) {
    if (parton.colour == from) parton.colour = to;
    if (parton.anticolour == from) parton.anticolour = to;
  }
}

/// The one tag of a quark or a heavy parent.
int tag_of(const Parton& end) {
  return end.colour + end.anticolour;
}

class Cascade {
 public:
  Cascade(Event& event, Singlet& singlet, const CascadeTools& tools)
      : event_(event), singlet_(singlet), tools_(tools), nf_(tools.config.theory.nf) {}

  /// `parent` is the particle that decays, as the stage before left it.
  void add_stage(int source, const Parton& parent) {
    const Products products = products_of(event_, singlet_, source);
    const std::size_t first = event_.partons.size();
    const std::size_t first_step = event_.history.size();
    Singlet stage = stage_of(products, source);
    const bool is_two_body = source != production && products.coloured.size() == 1;
    if (is_two_body && tools_.config.matrix_element) add_first_gluon(stage, products);
    tools_.shower(stage);
    if (source != production) finish_decay(products, source, parent, first, first_step);
    const std::vector<Parton> parents = take_out_parents(first, first_step);
    if (source != production) {
      singlet_.parents[source].first_parton = static_cast<int>(first);
      singlet_.parents[source].parton_count = static_cast<int>(event_.partons.size() - first);
    }
    for (std::size_t i = 0; i < products.parents.size(); ++i) add_stage(products.parents[i], parents[i]);
  }

 private:
  Singlet stage_of(const Products& products, int source) {
    Singlet stage{starting_partons(products, source), singlet_.start_scale};
    std::vector<Parton>& partons = stage.hard_partons;
    if (partons.empty())
      throw ImpossiblePhysics("a heavy parent, or the process that makes it, is too light for its quarks");
    if (!(hard_scale_of(partons, source) <= tools_.config.hard_scale * (1 + 1e-6))) {
      throw InputError("a heavy parent needs a higher hard scale than the shower was made for");
    }
    int flavour = nf_;
    for (std::size_t i = 0; i < products.parents.size(); ++i) partons[i].flavour *= ++flavour;
    if (source == production) return stage;
    partons.back().flavour *= ++flavour;
    stage.start_scale = partons.back().mass / 2;
    // The stage before may have left the old tag on another line.
    rename_line(partons, tag_of(partons.back()), ++tools_.last_tag);
    return stage;
  }

  /// The gluon comes after the radiator and the parent, as it would from the shower, which goes on from its pT.
  void add_first_gluon(Singlet& stage, const Products& products) {
    Parton& radiator = stage.hard_partons.front();
    const Parton& parent = stage.hard_partons.back();
    const auto first = draw_first_gluon({parent.mass, products.others.mass(), radiator, products.parents.empty()},
                                        tools_.config, tools_.coupling, tools_.random);
    stage.start_scale = first ? first->pt : 0;
    if (!first) return;
    Parton gluon{first->gluon, 0, 0, radiator.colour, radiator.anticolour};
    radiator.momentum = first->radiator;
    if (radiator.flavour > 0) {
      radiator.colour = gluon.anticolour = ++tools_.last_tag;
    } else {
      radiator.anticolour = gluon.colour = ++tools_.last_tag;
    }
    if (tools_.config.record_history) {
      const int place = static_cast<int>(event_.partons.size());
      event_.history.push_back({first->pt, first->xi, place, place + 2, place + 1, radiator, gluon, parent});
    }
    stage.hard_partons.push_back(gluon);
  }

  /// Joins the colour line to that of the stage before, and shares the parent's momentum.
  void finish_decay(const Products& products, int source, const Parton& parent, std::size_t first,
                    std::size_t first_step) {
    const std::span<Parton> partons = std::span(event_.partons).subspan(first);
    const std::size_t partner = products.coloured.size();
    rename_line(partons, tag_of(partons[partner]), tag_of(parent));

    const FourVector before = products.total();
    const auto at_rest = [&](const FourVector& k) { return k.boosted_to(before, parent.mass); };
    const FourVector dark = total_momentum(partons.first(partner)) + total_momentum(partons.subspan(partner + 1));
    const MomentumSharing sharing(dark, at_rest(products.others), parent.mass, parent.momentum);
    const auto move = [&](Parton& parton) {
      parton.momentum = FourVector::on_shell(sharing.in_first(parton.momentum).p, parton.mass);
    };
    for (Parton& parton : partons) move(parton);
    for (Branching& step : std::span(event_.history).subspan(first_step)) {
      for (Parton* parton : {&step.radiator_after, &step.emitted_after, &step.recoiler_after}) move(*parton);
    }
    event_.recoiled[singlet_.parents[source].particle] = parent.momentum;
    for (const int other : singlet_.parents[source].others) {
      event_.recoiled[other] = sharing.in_second(at_rest(event_.hard_process[other].momentum));
    }
  }

  std::vector<Parton> take_out_parents(std::size_t first, std::size_t first_step) {
    std::vector<Parton> parents;
    std::vector<int> places;
    std::size_t kept = first;
    for (const Parton& parton : std::span(event_.partons).subspan(first)) {
      const bool is_parent = std::abs(parton.flavour) > nf_;
      places.push_back(is_parent ? -1 : static_cast<int>(kept));
      if (is_parent) {
        parents.push_back(parton);
      } else {
        event_.partons[kept++] = parton;
      }
    }
    event_.partons.resize(kept);
    for (Branching& step : std::span(event_.history).subspan(first_step)) {
      for (int* index : {&step.radiator, &step.emitted, &step.recoiler}) *index = places[*index - first];
    }
    return parents;
  }

  Event& event_;
  Singlet& singlet_;
  const CascadeTools& tools_;
  int nf_;
};

}  // namespace

std::optional<CascadeScales> cascade_scales(const Event& event, const Singlet& singlet) {
  CascadeScales scales{0, 0};
  for (int source = production; source < std::ssize(singlet.parents); ++source) {
    const std::vector<Parton> partons = starting_partons(products_of(event, singlet, source), source);
    if (partons.empty()) return std::nullopt;
    if (source == production) scales.production = total_momentum(partons).mass() / 2;
    scales.hard = std::max(scales.hard, hard_scale_of(partons, source));
  }
  return scales;
}

void shower_cascade(Event& event, Singlet& singlet, const CascadeTools& tools) {
  if (event.recoiled.empty()) {
    for (const HardParticle& particle : event.hard_process) event.recoiled.push_back(particle.momentum);
  }
  singlet.first_parton = static_cast<int>(event.partons.size());
  Cascade(event, singlet, tools).add_stage(production, {});
  singlet.parton_count = static_cast<int>(event.partons.size()) - singlet.first_parton;
  singlet.global_recoil = true;
}

}  // namespace darkshower::detail
