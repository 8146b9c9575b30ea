#include "darkshower/formats/lhe/lhe_singlets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "darkshower/event/mass_shells.hpp"
#include "darkshower/formats/lhe/family_tree.hpp"
#include "darkshower/formats/lhe/heavy_parents.hpp"
#include "darkshower/shower/cascade.hpp"

namespace darkshower {
namespace {

using detail::CannotShower;
using detail::Oddity;

struct DarkParton {
  int index;
  HardParticle* particle;
  int flavour;
};

using Group = std::vector<DarkParton>;

Group dark_partons(Event& event, const LheConfig& config, const Theory& theory) {
  Group found;
  int index = 0;
  for (HardParticle& particle : event.hard_process) {
    ++index;
    const auto mapped = config.flavour_of_code.find(std::abs(particle.code));
    if (particle.status != HardParticle::outgoing || mapped == config.flavour_of_code.end()) continue;
    if (mapped->second > theory.nf) {
      throw ImpossiblePhysics(
          fmt::format("particle {} (code {}) is dark flavour {}, but theory.nf is {}: raise that, "
                      "or set process.dark_quarks and process.dark_flavours",
                      index, particle.code, mapped->second, theory.nf));
    }
    if (!(particle.momentum.e > 0)) throw CannotShower(fmt::format("particle {} has no energy", index));
    found.push_back({index, &particle, particle.code < 0 ? -mapped->second : mapped->second});
  }
  return found;
}

/// q qbar, q qbar g, gg or ggg. The two orders of ggg are mirror images in colour, so they shower alike.
bool has_one_colour_flow(const Group& group) {
  const auto quarks = std::count_if(group.begin(), group.end(), [](const DarkParton& p) { return p.flavour > 0; });
  const auto antiquarks = std::count_if(group.begin(), group.end(), [](const DarkParton& p) { return p.flavour < 0; });
  return quarks == antiquarks && (group.size() == 2 || group.size() == 3);
}

void connect(Group group, int& last_tag) {
  const auto place = [](const DarkParton& p) { return (p.flavour < 0 ? 1 : 0) - (p.flavour > 0 ? 1 : 0); };
  std::stable_sort(group.begin(), group.end(), [&](const auto& a, const auto& b) { return place(a) < place(b); });
  for (std::size_t i = 0; i < group.size() && group[i].flavour >= 0; ++i) {
    group[i].particle->colour = group[(i + 1) % group.size()].particle->anticolour = ++last_tag;
  }
}

/// The parton itself, or the first resonance that had its colour: one whose dark descendants cannot be a singlet.
const HardParticle& first_carrier(const Event& event, const Group& partons, const DarkParton& parton) {
  int carrier = parton.index - 1;
  for (const int resonance : detail::resonances_before(event.hard_process, carrier)) {
    int descendants = 0;
    int quarks = 0;
    for (const DarkParton& other : partons) {
      const std::vector<int> before = detail::resonances_before(event.hard_process, other.index - 1);
      if (std::find(before.begin(), before.end(), resonance) == before.end()) continue;
      ++descendants;
      quarks += (other.flavour > 0 ? 1 : 0) - (other.flavour < 0 ? 1 : 0);
    }
    if (descendants > 1 && quarks == 0) break;
    carrier = resonance;
  }
  return event.hard_process[carrier];
}

/// Partons that are no singlet with their sisters, or with those of their heavy parents, are tried together.
void infer_missing_colour(const Event& event, const Group& partons) {
  int last_tag = 500;
  for (const HardParticle& particle : event.hard_process) {
    last_tag = std::max({last_tag, particle.colour, particle.anticolour});
  }
  std::map<std::pair<int, int>, Group> sisters;
  for (const DarkParton& parton : partons) {
    const HardParticle& particle = *parton.particle;
    if (particle.colour != 0 || particle.anticolour != 0) continue;
    const HardParticle& carrier = first_carrier(event, partons, parton);
    sisters[{carrier.first_mother, carrier.last_mother}].push_back(parton);
  }
  Group rest;
  for (const auto& [mothers, group] : sisters) {
    if (has_one_colour_flow(group)) {
      connect(group, last_tag);
    } else {
      rest.insert(rest.end(), group.begin(), group.end());
    }
  }
  if (!rest.empty() && !has_one_colour_flow(rest)) {
    throw CannotShower(
        fmt::format("the colour flow of particle {} is ambiguous or open (it has no tags, and its group of "
                    "{} is not q qbar, q qbar g, gg or ggg): write colour tags, or map every dark parton",
                    rest.front().index, rest.size()));
  }
  connect(rest, last_tag);
}

[[noreturn]] void refuse_open_line(const Event& event, const DarkParton& parton, int tag) {
  const bool to_beam = std::any_of(event.hard_process.begin(), event.hard_process.end(), [&](const HardParticle& p) {
    return p.status == HardParticle::incoming && (p.colour == tag || p.anticolour == tag);
  });
  const std::string problem = fmt::format(
      "particle {} is colour-connected to {} (tag {}), but only final-state singlets of dark partons can be showered",
      parton.index, to_beam ? "the beams" : "no final dark parton", tag);
  // Then the colour is an ordinary one, and the file is not of a kind that can be showered.
  if (to_beam) throw InputError(problem);
  throw CannotShower(problem + ": check process.dark_quarks and process.dark_gluons");
}

/// Gives `parton` and all that are colour-connected to it the index of their singlet.
void mark_singlet(const Event& event, const Group& partons, const DarkParton& parton, int singlet) {
  HardParticle& particle = *parton.particle;
  if (particle.singlet >= 0) return;
  particle.singlet = singlet;
  if ((particle.colour != 0) != (parton.flavour >= 0) || (particle.anticolour != 0) != (parton.flavour <= 0) ||
      particle.colour == particle.anticolour) {
    throw CannotShower(fmt::format("the colour tags of particle {} do not suit a dark {}", parton.index,
                                   parton.flavour == 0 ? "gluon" : "quark or antiquark"));
  }
  for (const auto& [tag, other_end] :
       {std::pair{particle.colour, &HardParticle::anticolour}, std::pair{particle.anticolour, &HardParticle::colour}}) {
    if (tag == 0) continue;
    const auto ends_line = [tag = tag, end = other_end](const DarkParton& p) { return p.particle->*end == tag; };
    const auto partners = std::count_if(partons.begin(), partons.end(), ends_line);
    if (partners == 0) refuse_open_line(event, parton, tag);
    if (partners > 1) throw CannotShower(fmt::format("the colour tag {} is used for more than one line", tag));
    mark_singlet(event, partons, *std::find_if(partons.begin(), partons.end(), ends_line), singlet);
  }
}

/// Its partons take the masses that their momenta have.
std::string leave_unshowered(Singlet& singlet) {
  singlet.parents.clear();
  double quarks = 0;
  for (Parton& parton : singlet.hard_partons) quarks += std::exchange(parton.mass, parton.momentum.mass());
  return fmt::format("it has {:.6g} GeV, and they weigh {:.6g} GeV", total_momentum(singlet.hard_partons).mass(),
                     quarks);
}

/// Half the mass of what is showered first, or nothing if the theory's quarks do not fit. It puts the partons on their
/// mass shells, unless they have heavy parents: then the shower does, decay by decay.
std::optional<double> highest_start(const Event& event, Singlet& singlet) {
  if (!singlet.parents.empty()) {
    const auto scales = detail::cascade_scales(event, singlet);
    return scales ? std::optional(scales->production) : std::nullopt;
  }
  const double mass = total_momentum(singlet.hard_partons).mass();
  return detail::put_on_shell(singlet.hard_partons) ? std::optional(mass / 2) : std::nullopt;
}

void move_unshowered_last(Event& event) {
  std::vector<int> order(event.singlets.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(), [&](int index) { return event.singlets[index].start_scale > 0; });
  for (HardParticle& particle : event.hard_process) {
    if (particle.singlet < 0) continue;
    particle.singlet = static_cast<int>(std::ranges::find(order, particle.singlet) - order.begin());
  }
  std::stable_partition(event.singlets.begin(), event.singlets.end(),
                        [](const Singlet& singlet) { return singlet.start_scale > 0; });
}

}  // namespace

detail::Findings detail::find_any_singlets(Event& event, double scalup, const LheConfig& config,
                                           const ShowerConfig& shower) {
  const Group partons = dark_partons(event, config, shower.theory);
  infer_missing_colour(event, partons);
  event.singlets.clear();
  for (const DarkParton& parton : partons) {
    const HardParticle& particle = *parton.particle;
    if (particle.singlet < 0) {
      mark_singlet(event, partons, parton, static_cast<int>(event.singlets.size()));
      event.singlets.emplace_back();
    }
    const double mass = parton.flavour == 0 ? 0 : shower.kinematic_mass(std::abs(parton.flavour));
    event.singlets[particle.singlet].hard_partons.push_back(
        {particle.momentum, mass, parton.flavour, particle.colour, particle.anticolour});
  }
  Findings findings;
  for (int index = 0; index < std::ssize(event.singlets); ++index) {
    Singlet& singlet = event.singlets[index];
    singlet.parents = heavy_parents_of(event.hard_process, index);
    if (const auto start = highest_start(event, singlet)) {
      // The accord writes a negative SCALUP where it is not defined.
      singlet.start_scale = config.start_at_scalup && scalup > 0 ? std::min(*start, scalup) : *start;
    } else {
      findings.emplace(Oddity::too_light_for_quarks, leave_unshowered(singlet));
    }
  }
  if (!findings.empty()) move_unshowered_last(event);
  for (const DarkParton& parton : partons) {
    const HardParticle& particle = *parton.particle;
    const double mass = parton.flavour == 0 ? 0 : shower.kinematic_mass(std::abs(parton.flavour));
    const bool moved = event.singlets[particle.singlet].start_scale > 0;
    if (!moved || std::abs(mass - particle.mass) <= 1e-6 * particle.momentum.e) continue;
    findings.emplace(
        Oddity::changed_masses,
        fmt::format("{} has {:.6g} GeV in the file, and {:.6g} GeV {}", std::abs(particle.code), particle.mass, mass,
                    shower.mass_effects ? "in the theory" : "as shower.mass_effects is off"));
    break;
  }
  return findings;
}

double detail::hard_scale_for(const Event& event) {
  double highest = 0;
  for (const Singlet& singlet : event.singlets) {
    if (singlet.start_scale == 0) continue;
    const auto scales = singlet.parents.empty() ? std::nullopt : cascade_scales(event, singlet);
    highest = std::max(highest, scales ? scales->hard : total_momentum(singlet.hard_partons).mass() / 2);
  }
  return highest;
}

ShowerStatistics detail::evolve_any_singlets(Shower& shower, Event& event, RandomStream& random) {
  const auto first = std::ranges::find(event.singlets, 0.0, &Singlet::start_scale);
  std::vector<Singlet> unshowered(std::make_move_iterator(first), std::make_move_iterator(event.singlets.end()));
  event.singlets.erase(first, event.singlets.end());
  ShowerStatistics statistics = shower.evolve(event, random);
  for (Singlet& singlet : unshowered) {
    singlet.first_parton = static_cast<int>(event.partons.size());
    singlet.parton_count = static_cast<int>(singlet.hard_partons.size());
    event.partons.insert(event.partons.end(), singlet.hard_partons.begin(), singlet.hard_partons.end());
    event.singlets.push_back(std::move(singlet));
  }
  statistics.partons = event.partons.size();
  return statistics;
}

bool find_singlets(Event& event, double scalup, const LheConfig& config, const ShowerConfig& shower) {
  const detail::Findings findings = detail::find_any_singlets(event, scalup, config, shower);
  if (const auto light = findings.find(Oddity::too_light_for_quarks); light != findings.end()) {
    throw ImpossiblePhysics(
        fmt::format("a singlet is too light for its quarks ({}): lower theory.quark_mass", light->second));
  }
  return findings.contains(Oddity::changed_masses);
}

}  // namespace darkshower
