#include "darkshower/shower/shower.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/random/exponential_distribution.hpp>
#include <cassert>
#include <numeric>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/shower/dipole/kernels.hpp"

namespace darkshower {
namespace {

/// Boost's ziggurat, which needs no logarithm.
double exponential(RandomStream& random) {
  return boost::random::exponential_distribution<double>()(random.engine());
}

ShowerConfig validated(ShowerConfig config, const Coupling& coupling) {
  config.theory.validate();
  const Interval domain = coupling.domain();
  const Interval range{t_of(config.cutoff), t_of(config.hard_scale)};
  if (!(range.low < range.high && range.low >= domain.low && range.high <= domain.high &&
        coupling.alpha_at(range.low) > 0 && coupling.alpha_at(range.high) > 0)) {
    throw ImpossiblePhysics("shower.cutoff",
                            "the cutoff must lie under the hard scale, and the coupling be valid between them");
  }
  if (2 * config.hard_scale > limits::energy_over_cutoff * config.cutoff) {
    throw ImpossiblePhysics("shower.cutoff",
                            fmt::format("the energy is over {:g} times the cutoff (the limit, past which angles lose "
                                        "their precision): raise the cutoff",
                                        limits::energy_over_cutoff));
  }
  return config;
}

std::vector<double> parton_masses(const ShowerConfig& config) {
  std::vector<double> masses{0.0};
  for (int flavour = 1; flavour <= config.theory.nf; ++flavour) masses.push_back(config.kinematic_mass(flavour));
  return masses;
}

int highest_colour_tag(const Event& event) {
  int highest = 0;
  for (const HardParticle& particle : event.hard_process) {
    highest = std::max({highest, particle.colour, particle.anticolour});
  }
  for (const Singlet& singlet : event.singlets) {
    for (const Parton& parton : singlet.hard_partons) highest = std::max(highest, parton.colour);
  }
  return highest;
}

[[noreturn]] void refuse_large_event(const Event& event) {
  throw ImpossiblePhysics("shower.cutoff", fmt::format("event {} passed the limit of {} partons (a shower is never cut "
                                                       "short): raise the cutoff, or lower the energy or the coupling",
                                                       event.number, limits::partons_per_event));
}

}  // namespace

ShowerStatistics& ShowerStatistics::operator+=(const ShowerStatistics& other) {
  trials += other.trials;
  partons += other.partons;
  largest_weight = std::max(largest_weight, other.largest_weight);
  return *this;
}

struct Shower::Trial {
  int dipole;
  bool colour_end_radiates;
  /// The flavour of g -> q qbar, or 0 for gluon emission.
  int flavour;
  /// 1 - xi.
  double y;
  /// Turns the kernel into the veto weight.
  double inverse_bound;
};

/// What changes while one event showers.
struct Shower::Evolution {
  Event& event;
  RandomStream random;
  ShowerStatistics statistics = {};
  double start_pt2 = 0;
  bool use_matrix_element = false;
};

Shower::Shower(ShowerConfig config, std::shared_ptr<const Coupling> coupling)
    : config_(validated(std::move(config), *coupling)),
      coupling_(std::move(coupling)),
      overestimate_(config_, *coupling_),
      colour_shares_{config_.colours().cf / overestimate_.emission_bound(),
                     config_.colours().ca / 2 / overestimate_.emission_bound()},
      flavours_by_mass_(config_.theory.nf),
      chains_(parton_masses(config_)) {
  std::iota(flavours_by_mass_.begin(), flavours_by_mass_.end(), 1);
  std::stable_sort(flavours_by_mass_.begin(), flavours_by_mass_.end(),
                   [&](int a, int b) { return config_.theory.mass(a) < config_.theory.mass(b); });
}

inline std::int32_t Shower::tickets_of(int dipole, const Band& band) const {
  const ColourChains::Link& link = chains_[dipole];
  const TrialRange& range = overestimate_.range(link.reach, band);
  if (band.open_flavours == 0) return 2 * range.emission_tickets;
  const int gluon_ends = (link.flavour == 0 ? 1 : 0) + (chains_[std::max(link.next, 0)].flavour == 0 ? 1 : 0);
  return 2 * range.emission_tickets + gluon_ends * range.splitting_tickets(band);
}

/// A dipole's tickets are, in order: gluon emission from each end, then g -> q qbar from each gluon end.
inline Shower::Trial Shower::draw_trial(const Band& band, RandomStream& random) const {
  const auto [dipole, ticket] = tickets_.pick(static_cast<std::int32_t>(random.below(tickets_.total())));
  const TrialRange& range = overestimate_.range(chains_[dipole].reach, band);
  if (ticket < 2 * range.emission_tickets) {
    const int cell = range.first_cell + (ticket >> 1);
    const double y = overestimate_.y_in(cell, random.uniform());
    return {dipole, (ticket & 1) == 0, 0, y, overestimate_.inverse_bound_in(cell) / y};
  }
  const std::int32_t per_end = range.splitting_tickets(band);
  const bool colour_end = chains_[dipole].flavour == 0 && ticket - 2 * range.emission_tickets < per_end;
  const int flavour = flavours_by_mass_[random.below(band.open_flavours)];
  const double y = 0.5 + (random.uniform() - 0.5) * range.xi_span;
  return {dipole, colour_end, flavour, y, range.xi_span * band.splitting_density / per_end};
}

/// The two old partons have moved, so the dipoles on either side change as well as the two new ones.
inline void Shower::refresh_around(int dipole, int other_end, const Band& band) {
  const auto refresh = [&](int index) {
    chains_.update_reach(index);
    tickets_.set(index, tickets_of(index, band));
  };
  tickets_.append();
  refresh(dipole);
  refresh(chains_.size() - 1);
  refresh(other_end);
  if (chains_[dipole].previous != ColourChains::none) refresh(chains_[dipole].previous);
}

inline void Shower::attempt(const Trial& trial, double pt2, const Band& band, Evolution& evolution) {
  const int other_end = chains_[trial.dipole].next;
  const int radiator_index = branchless_choice(trial.colour_end_radiates, trial.dipole, other_end);
  const int recoiler_index = trial.dipole + other_end - radiator_index;
  ColourChains::Link& radiator = chains_[radiator_index];
  ColourChains::Link& recoiler = chains_[recoiler_index];

  const double y = trial.y;
  const double virtuality = pt2 / (y * (1 - y));
  const double radiator_mass2 = chains_.mass2(radiator.flavour);
  const double emitted_mass2 = chains_.mass2(trial.flavour);
  const BranchingKinematics kinematics(
      twice_dot(radiator.leg, recoiler.leg), virtuality, y,
      {radiator_mass2, chains_.mass2(recoiler.flavour), radiator_mass2 + emitted_mass2, emitted_mass2});

  double kernel = 0;
  if (trial.flavour != 0) {
    kernel = kernels::gluon_to_quarks(y, emitted_mass2, virtuality);
  } else if (evolution.use_matrix_element) {
    kernel = colour_shares_[0] * kernels::vector_decay(y, radiator_mass2, virtuality, kinematics.s());
  } else {
    const bool gluon = radiator.flavour == 0;
    kernel = colour_shares_[gluon ? 1 : 0] * kernels::gluon_emission(gluon, y, radiator_mass2, virtuality);
  }
  const double weight = kernel * trial.inverse_bound;
  // One test for all three vetoes: a branch that cannot be predicted costs more than the arithmetic that it saves.
  const double room = std::min(kinematics.room(), evolution.start_pt2 - pt2);
  if (!(std::min(weight - evolution.random.uniform(), room) > 0)) return;
  assert(weight < 1 + 1e-9);
  evolution.statistics.largest_weight = std::max(evolution.statistics.largest_weight, weight);

  const int first = static_cast<int>(evolution.event.partons.size());
  if (first + chains_.size() >= limits::partons_per_event) refuse_large_event(evolution.event);
  const auto [cos_phi, sin_phi] = azimuths_.sample(evolution.random);
  const Leg emitted = kinematics.apply(radiator.leg, recoiler.leg, cos_phi, sin_phi);
  chains_.insert(trial.dipole, trial.colour_end_radiates, emitted, trial.flavour);
  refresh_around(trial.dipole, other_end, band);
  evolution.use_matrix_element = false;

  if (config_.record_history) {
    const int added = chains_.size() - 1;
    evolution.event.history.push_back({std::sqrt(pt2), 1 - y, first + radiator_index, first + added,
                                       first + recoiler_index, chains_.parton(radiator_index), chains_.parton(added),
                                       chains_.parton(recoiler_index)});
  }
}

inline void Shower::evolve_band(const Band& band, Evolution& evolution) {
  tickets_.assign(chains_.size(), [&](int dipole) { return tickets_of(dipole, band); });
  // Trials have no memory, so each band may start afresh at its upper edge.
  double clock = band.clock_high;
  while (tickets_.total() > 0) {
    clock -= exponential(evolution.random) * (overestimate_.clock_per_ticket() / tickets_.total());
    if (clock <= band.clock_low) return;
    ++evolution.statistics.trials;
    const double pt2 = std::exp(coupling_->t_at(clock));
    attempt(draw_trial(band, evolution.random), pt2, band, evolution);
  }
}

/// Flattened, so that the random stream and the trial stay in registers.
[[gnu::flatten]] void Shower::evolve_singlet(const Singlet& singlet, Evolution& evolution) {
  const std::vector<Parton>& hard = singlet.hard_partons;
  const double mass = total_momentum(hard).mass();
  if (!(std::max(singlet.start_scale, mass / 2) <= config_.hard_scale * (1 + 1e-6))) {
    throw InputError("a singlet's start scale, or half its mass, is over the hard scale that the shower was made for");
  }
  // A start inside a band is a veto on the trials above it, which spares evaluating the clock for each event.
  evolution.start_pt2 = singlet.start_scale * singlet.start_scale;
  evolution.use_matrix_element =
      config_.matrix_element && hard.size() == 2 && !hard[0].is_gluon() && hard[0].mass == hard[1].mass;
  for (const Band& band : overestimate_.bands()) {
    if (evolution.start_pt2 * band.inverse_pt2_low > 1) evolve_band(band, evolution);
  }
}

ShowerStatistics Shower::evolve(Event& event, RandomStream& random) {
  event.partons.clear();
  event.history.clear();
  Evolution evolution{event, random};
  int last_tag = highest_colour_tag(event);
  for (Singlet& singlet : event.singlets) {
    chains_.load(singlet.hard_partons, last_tag);
    evolve_singlet(singlet, evolution);
    last_tag = chains_.last_tag();
    singlet.first_parton = static_cast<int>(event.partons.size());
    singlet.parton_count = chains_.size();
    for (int i = 0; i < chains_.size(); ++i) event.partons.push_back(chains_.parton(i));
  }
  random = evolution.random;
  evolution.statistics.partons = event.partons.size();
  return evolution.statistics;
}

}  // namespace darkshower
