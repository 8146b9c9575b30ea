#pragma once

#include <algorithm>
#include <array>
#include <boost/random/exponential_distribution.hpp>
#include <cassert>
#include <memory>
#include <span>

#include "darkshower/base/limits.hpp"
#include "darkshower/shower/cascade.hpp"
#include "darkshower/shower/model.hpp"
#include "darkshower/shower/shower_statistics.hpp"

namespace darkshower::detail {

/// The gluon's and then each flavour's.
std::vector<double> parton_masses(const ShowerConfig& config);
int highest_colour_tag(const Event& event);
/// Throws InputError if the singlet starts over the hard scale, or has a spin other than 0 or 1.
void check_start(const Singlet& singlet, const ShowerConfig& config);
[[noreturn]] void refuse_large_event(const Event& event);

/// The veto algorithm, for any model of the branchings.
///
/// All dipoles share one clock, the integral of alpha dt. A trial steps the clock and draws one of the dipoles'
/// tickets. The model turns the ticket into a branching and its weight, in which alpha has no part. A model has:
///
///   overestimate()             with bands(), range(reach, band) and clock_per_ticket()
///   start(singlet, chains)     readies the chains, which hold the singlet's hard partons
///   update_reach(chains, i)    after an end of dipole i has moved
///   draw(chains, pick, band, pt2, random)
///                              a Trial, with a `weight` of at most 1, and a `room` that is positive if it is allowed
///   branch(chains, trial, luck, azimuth)
///                              a BranchingRoles, unless it vetoes after all; `luck` is uniform under the weight
///   finish(singlet, partons, history)
template <class Model>
class Engine {
 public:
  /// The coupling is the one that a branching takes at its pT.
  Engine(ShowerConfig config, std::shared_ptr<const Coupling> coupling)
      : config_(std::move(config)),
        coupling_(std::move(coupling)),
        model_(config_, *coupling_),
        chains_(parton_masses(config_)) {}

  ShowerStatistics evolve(Event& event, RandomStream& random) {
    return evolve(event, random, [](const ColourChains&) { return true; });
  }

  /// Ends a singlet's shower after the first band at which `goes_on(chains)` is false, which makes rare events cheap.
  template <class GoesOn>
  ShowerStatistics evolve(Event& event, RandomStream& random, const GoesOn& goes_on) {
    event.partons.clear();
    event.history.clear();
    event.clear_hadrons();
    event.recoiled.clear();
    Evolution evolution{event, random};
    int last_tag = highest_colour_tag(event);
    for (Singlet& singlet : event.singlets) {
      if (singlet.parents.empty()) {
        chains_.admit_parents({});
        add_singlet(singlet, last_tag, evolution, goes_on);
        continue;
      }
      const auto shower_stage = [&](Singlet& stage) {
        chains_.admit_parents(stage.hard_partons);
        add_singlet(stage, last_tag, evolution, goes_on);
      };
      shower_cascade(event, singlet, {config_, *coupling_, evolution.random, last_tag, shower_stage});
    }
    random = evolution.random;
    evolution.statistics.partons = event.partons.size();
    return evolution.statistics;
  }

 private:
  /// What changes while one event showers.
  struct Evolution {
    Event& event;
    RandomStream random;
    ShowerStatistics statistics = {};
    double start_pt2 = 0;
  };

  template <class GoesOn>
  void add_singlet(Singlet& singlet, int& last_tag, Evolution& evolution, const GoesOn& goes_on) {
    Event& event = evolution.event;
    const std::size_t first_step = event.history.size();
    chains_.load(singlet.hard_partons, last_tag);
    if (!chains_.has_parents()) check_start(singlet, config_);
    evolve_singlet(singlet, evolution, goes_on);
    last_tag = chains_.last_tag();
    singlet.first_parton = static_cast<int>(event.partons.size());
    singlet.parton_count = chains_.size();
    for (int i = 0; i < chains_.size(); ++i) event.partons.push_back(chains_.parton(i));
    model_.finish(singlet, std::span(event.partons).subspan(singlet.first_parton),
                  std::span(event.history).subspan(first_step));
  }

  /// Flattened, so that the random stream and the trial stay in registers.
  template <class GoesOn>
  [[gnu::flatten]] void evolve_singlet(const Singlet& singlet, Evolution& evolution, const GoesOn& goes_on) {
    model_.start(singlet, chains_);
    // A start inside a band is a veto on the trials above it, which spares evaluating the clock for each event.
    evolution.start_pt2 = singlet.start_scale * singlet.start_scale;
    for (const Band& band : model_.overestimate().bands()) {
      if (!(evolution.start_pt2 * band.inverse_pt2_low > 1)) continue;
      evolve_band(band, evolution);
      if (!goes_on(chains_)) return;
    }
  }

  [[nodiscard]] std::int32_t tickets_for(int dipole, const Band& band) const {
    return tickets_of(chains_, dipole, model_.overestimate().range(chains_[dipole].reach, band), band);
  }

  void evolve_band(const Band& band, Evolution& evolution) {
    assert(band.clock_low <= band.clock_high);
    tickets_.assign(chains_.size(), [&](int dipole) { return tickets_for(dipole, band); });
    // Trials have no memory, so each band may start afresh at its upper edge.
    double clock = band.clock_high;
    while (tickets_.total() > 0) {
      // Boost's ziggurat needs no logarithm.
      const double wait = boost::random::exponential_distribution<double>()(evolution.random.engine());
      clock -= wait * (model_.overestimate().clock_per_ticket() / tickets_.total());
      if (clock <= band.clock_low) return;
      ++evolution.statistics.trials;
      attempt(std::exp(coupling_->t_at(clock)), band, evolution);
    }
  }

  void attempt(double pt2, const Band& band, Evolution& evolution) {
    assert(pt2 > 0);
    RandomStream& random = evolution.random;
    const TicketTree::Pick pick = tickets_.pick(static_cast<std::int32_t>(random.below(tickets_.total())));
    const auto trial = model_.draw(chains_, pick, band, pt2, random);
    const double luck = random.uniform();
    // One test for all three vetoes: a branch that cannot be predicted costs more than the arithmetic that it saves.
    if (!(std::min(trial.weight - luck, std::min(trial.room, evolution.start_pt2 - pt2)) > 0)) return;
    assert(trial.weight < 1 + 1e-9);
    evolution.statistics.largest_weight = std::max(evolution.statistics.largest_weight, trial.weight);

    const int first = static_cast<int>(evolution.event.partons.size());
    if (first + chains_.size() >= limits::partons_per_event) refuse_large_event(evolution.event);
    const int other_end = chains_[pick.item].next;
    const std::optional<BranchingRoles> roles = model_.branch(chains_, trial, luck, azimuths_.sample(random));
    if (!roles) return;
    refresh_around(pick.item, other_end, band);

    if (config_.record_history) {
      const int added = chains_.size() - 1;
      const int radiator = roles->colour_end_radiates ? pick.item : other_end;
      const int recoiler = pick.item + other_end - radiator;
      evolution.event.history.push_back({std::sqrt(pt2), roles->xi, first + radiator, first + added, first + recoiler,
                                         chains_.parton(radiator), chains_.parton(added), chains_.parton(recoiler)});
    }
  }

  /// The two old partons have moved, so the dipoles on either side change as well as the two new ones.
  void refresh_around(int dipole, int other_end, const Band& band) {
    const int previous = chains_[dipole].previous;
    const std::array changed{dipole, chains_.size() - 1, other_end, previous == ColourChains::none ? dipole : previous};
    // Stage by stage, so that the processor works on all four at once.
    std::array<std::int32_t, changed.size()> tickets{};
    for (const int index : changed) model_.update_reach(chains_, index);
    for (std::size_t i = 0; i < changed.size(); ++i) tickets[i] = tickets_for(changed[i], band);
    tickets_.append();
    for (std::size_t i = 0; i < changed.size(); ++i) tickets_.set(changed[i], tickets[i]);
  }

  ShowerConfig config_;
  std::shared_ptr<const Coupling> coupling_;
  Model model_;
  AzimuthSampler azimuths_;
  ColourChains chains_;
  TicketTree tickets_;
};

}  // namespace darkshower::detail
