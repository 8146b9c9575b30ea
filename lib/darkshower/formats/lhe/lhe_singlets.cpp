#include "darkshower/formats/lhe/lhe_singlets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/bisection.hpp"

namespace darkshower {
namespace {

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
    if (!(particle.momentum.e > 0)) throw InputError(fmt::format("particle {} has no energy", index));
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

/// Partons that are no singlet with their sisters, as from a pair of bifundamentals, are tried together.
void infer_missing_colour(const Event& event, const Group& partons) {
  int last_tag = 500;
  for (const HardParticle& particle : event.hard_process) {
    last_tag = std::max({last_tag, particle.colour, particle.anticolour});
  }
  std::map<std::pair<int, int>, Group> sisters;
  for (const DarkParton& parton : partons) {
    const HardParticle& particle = *parton.particle;
    if (particle.colour != 0 || particle.anticolour != 0) continue;
    sisters[{particle.first_mother, particle.last_mother}].push_back(parton);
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
    throw InputError(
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
  throw InputError(
      fmt::format("particle {} is colour-connected to {} (tag {}), but only final-state singlets of dark "
                  "partons can be showered{}",
                  parton.index, to_beam ? "the beams" : "no final dark parton", tag,
                  to_beam ? "" : ": check process.dark_quarks and process.dark_gluons"));
}

/// Gives `parton` and all that are colour-connected to it the index of their singlet.
void mark_singlet(const Event& event, const Group& partons, const DarkParton& parton, int singlet) {
  HardParticle& particle = *parton.particle;
  if (particle.singlet >= 0) return;
  particle.singlet = singlet;
  if ((particle.colour != 0) != (parton.flavour >= 0) || (particle.anticolour != 0) != (parton.flavour <= 0) ||
      particle.colour == particle.anticolour) {
    throw InputError(fmt::format("the colour tags of particle {} do not suit a dark {}", parton.index,
                                 parton.flavour == 0 ? "gluon" : "quark or antiquark"));
  }
  for (const auto& [tag, other_end] :
       {std::pair{particle.colour, &HardParticle::anticolour}, std::pair{particle.anticolour, &HardParticle::colour}}) {
    if (tag == 0) continue;
    const auto ends_line = [tag = tag, end = other_end](const DarkParton& p) { return p.particle->*end == tag; };
    const auto partners = std::count_if(partons.begin(), partons.end(), ends_line);
    if (partners == 0) refuse_open_line(event, parton, tag);
    if (partners > 1) throw InputError(fmt::format("the colour tag {} is used for more than one line", tag));
    mark_singlet(event, partons, *std::find_if(partons.begin(), partons.end(), ends_line), singlet);
  }
}

/// Returns the singlet's mass.
double put_on_shell(std::vector<Parton>& partons) {
  const FourVector total = total_momentum(partons);
  const double mass = total.mass();
  if (!(mass > 1e-7 * total.e)) throw InputError("a singlet has no mass");
  double largest = 0;
  for (Parton& parton : partons) {
    parton.momentum = parton.momentum.boosted_to(total, mass);
    largest = std::max(largest, norm(parton.momentum.p));
  }
  const auto energy_at = [&](double scale) {
    double energy = 0;
    for (const Parton& parton : partons) energy += FourVector::on_shell(scale * parton.momentum.p, parton.mass).e;
    return energy;
  };
  if (energy_at(0) >= mass) {
    throw ImpossiblePhysics(
        fmt::format("a singlet of {:.6g} GeV is too light for its quarks, which weigh {:.6g} GeV: "
                    "lower theory.quark_mass",
                    mass, energy_at(0)));
  }
  if (!(largest > 1e-9 * mass)) throw InputError("the partons of a singlet are at rest, so they have no axis");
  const double scale = last_true([&](double trial) { return energy_at(trial) < mass; }, 0, mass / largest);
  for (Parton& parton : partons) {
    parton.momentum = FourVector::on_shell(scale * parton.momentum.p, parton.mass).boosted_from(total, mass);
    if (!(parton.momentum.e > 0)) throw InputError("a parton has no energy");
  }
  return mass;
}

}  // namespace

bool find_singlets(Event& event, double scalup, const LheConfig& config, const ShowerConfig& shower) {
  const Group partons = dark_partons(event, config, shower.theory);
  infer_missing_colour(event, partons);
  event.singlets.clear();
  bool mass_changed = false;
  for (const DarkParton& parton : partons) {
    const HardParticle& particle = *parton.particle;
    if (particle.singlet < 0) {
      mark_singlet(event, partons, parton, static_cast<int>(event.singlets.size()));
      event.singlets.emplace_back();
    }
    const double mass = parton.flavour == 0 ? 0 : shower.kinematic_mass(std::abs(parton.flavour));
    mass_changed = mass_changed || std::abs(mass - particle.mass) > 1e-6 * particle.momentum.e;
    event.singlets[particle.singlet].hard_partons.push_back(
        {particle.momentum, mass, parton.flavour, particle.colour, particle.anticolour});
  }
  for (Singlet& singlet : event.singlets) {
    singlet.start_scale = put_on_shell(singlet.hard_partons) / 2;
    // The accord writes a negative SCALUP where it is not defined.
    if (config.start_at_scalup && scalup > 0) singlet.start_scale = std::min(singlet.start_scale, scalup);
  }
  return mass_changed;
}

}  // namespace darkshower
