#include <map>
#include <set>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/formats/lhe/lhe_singlets.hpp"
#include "darkshower/hadrons/hadroniser.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

constexpr int dark_quark = 4900101;
constexpr int dark_gluon = 4900021;
constexpr int bifundamental = 4900001;

/// Hard processes of two-body steps, with dark quarks that have no mass.
class ProcessBuilder {
 public:
  ProcessBuilder(RandomStream& random, double energy) : random_(random) {
    const double boost = random.below(2) == 0 ? 0 : log_uniform(random, 0.1, 100);
    const FourVector total = FourVector::on_shell({0, 0, boost * energy}, energy);
    const auto [first, second] = split(total, share(energy / 2), random.below(3) == 0 ? 0 : share(energy / 2));
    add_parent(first, 1, -1);
    if (second.mass() > 1e-3 * energy) {
      add_parent(second, -1, -1);
    } else {
      add(-dark_quark, second, -1);
    }
  }

  Event event;

 private:
  /// From light to nearly all of it.
  double share(double most) {
    return most * (random_.below(2) == 0 ? 0.05 + 0.9 * random_.uniform() : 1 - log_uniform(random_, 1e-6, 0.1));
  }

  std::pair<FourVector, FourVector> split(const FourVector& total, double first_mass, double second_mass) {
    const double mass = total.mass();
    const double energy = (mass * mass + first_mass * first_mass - second_mass * second_mass) / (2 * mass);
    const ThreeVector p = std::sqrt(energy * energy - first_mass * first_mass) *
                          unit({random_.uniform() - 0.5, random_.uniform() - 0.5, random_.uniform() - 0.5});
    return {FourVector{p, energy}.boosted_from(total, mass),
            FourVector{-1 * p, mass - energy}.boosted_from(total, mass)};
  }

  int add(int code, const FourVector& momentum, int mother, int status = HardParticle::outgoing) {
    event.hard_process.push_back({code, status, mother, mother, momentum, momentum.mass()});
    return static_cast<int>(event.hard_process.size()) - 1;
  }

  void add_parent(const FourVector& momentum, int sign, int mother) {
    const int parent = add(sign * bifundamental, momentum, mother, HardParticle::resonance);
    const auto kind = random_.below(mother < 0 ? 4 : 2);
    const bool heavy_other = kind == 1;
    const bool heavy_dark = kind == 2 || (kind == 3 && sign > 0);
    const auto [dark, other] =
        split(momentum, heavy_dark ? share(momentum.mass()) : 0, heavy_other ? share(momentum.mass()) : 0);
    if (heavy_other) {
      const int top = add(sign * 6, other, parent, HardParticle::resonance);
      const auto [first, second] = split(other, 0, 0);
      add(5, first, top);
      add(24, second, top);
    } else {
      add(sign, other, parent);
    }
    if (kind == 2) return add_parent(dark, sign, parent);
    if (!heavy_dark) {
      add(sign * dark_quark, dark, parent);
      return;
    }
    const auto [quark, gluon] = split(dark, 0, 0);
    add(dark_gluon, gluon, parent);
    add(sign * dark_quark, quark, parent);
  }

  RandomStream& random_;
};

const LheConfig standard_codes{{{dark_quark, 1}, {dark_gluon, 0}}};

double gap(const FourVector& a, const FourVector& b) {
  return norm(a.p - b.p) + std::abs(a.e - b.e);
}

FourVector final_descendants(const Event& event, int parent) {
  const std::vector<HeavyParent>& parents = event.singlets.front().parents;
  FourVector total =
      total_momentum(std::span(event.partons).subspan(parents[parent].first_parton, parents[parent].parton_count));
  for (const int other : parents[parent].others) {
    if (event.hard_process[other].status == HardParticle::outgoing) total += event.recoiled[other];
  }
  for (int i = 0; i < std::ssize(parents); ++i) {
    if (parents[i].parent == parent) total += final_descendants(event, i);
  }
  return total;
}

void check_momenta(const Event& event) {
  FourVector before;
  FourVector after = total_momentum(event.partons);
  for (std::size_t i = 0; i < event.hard_process.size(); ++i) {
    const HardParticle& particle = event.hard_process[i];
    if (particle.status == HardParticle::outgoing) before += particle.momentum;
    if (particle.singlet >= 0) continue;
    if (particle.status == HardParticle::outgoing) after += event.recoiled[i];
    const double scale = std::max(particle.momentum.e, event.recoiled[i].e);
    REQUIRE(std::abs(event.recoiled[i].mass2() - particle.momentum.mass2()) < 1e-8 * scale * scale);
  }
  REQUIRE(gap(before, after) < 1e-8 * before.e);
  const std::vector<HeavyParent>& parents = event.singlets.front().parents;
  for (int i = 0; i < std::ssize(parents); ++i) {
    REQUIRE(gap(final_descendants(event, i), event.recoiled[parents[i].particle]) < 1e-8 * before.e);
  }
}

void check_colours_and_history(const Event& event, const ShowerConfig& config) {
  std::set<int> colours;
  std::set<int> anticolours;
  std::map<int, int> net_flavour;
  for (const Parton& parton : event.partons) {
    REQUIRE(parton.mass == (parton.is_gluon() ? 0 : config.kinematic_mass(std::abs(parton.flavour))));
    REQUIRE((parton.colour != 0) == (parton.flavour >= 0));
    REQUIRE((parton.colour == 0 || colours.insert(parton.colour).second));
    REQUIRE((parton.anticolour == 0 || anticolours.insert(parton.anticolour).second));
    net_flavour[std::abs(parton.flavour)] += parton.flavour;
  }
  REQUIRE(colours == anticolours);
  for (const auto& flavour : net_flavour) REQUIRE(flavour.second == 0);
  REQUIRE(event.history.size() + event.singlets.front().hard_partons.size() == event.partons.size());
  // The NLL shower's last boost moves a first gluon that it was given, but not the step that made it.
  if (config.model == ShowerModel::nll && config.matrix_element) return;
  std::map<int, double> last_energy;
  for (const Branching& step : event.history) {
    last_energy[step.radiator] = step.radiator_after.momentum.e;
    last_energy[step.emitted] = step.emitted_after.momentum.e;
    last_energy[step.recoiler] = step.recoiler_after.momentum.e;
  }
  last_energy.erase(-1);
  for (const auto& last : last_energy) REQUIRE(last.second == near(event.partons[last.first].momentum.e));
}

}  // namespace

TEST_CASE("a shower with heavy parents keeps momentum, every mass and colour") {
  std::uint64_t parents = 0;
  std::uint64_t partons = 0;
  for (std::uint64_t number = 1; number <= 3000; ++number) {
    CAPTURE(number);
    RandomStream random(24, number);
    const double energy = log_uniform(random, 10, 1e5);
    const auto coin = [&] { return random.below(2) == 0; };
    ShowerConfig config{
        {2 + static_cast<int>(random.below(4)), 3, {coin() ? 0 : log_uniform(random, 1e-3, 10), 0.5, 2}},
        1,
        0,
        coin(),
        coin(),
        true,
        true};
    config.model = coin() ? ShowerModel::dipole : ShowerModel::nll;
    Event event = ProcessBuilder(random, energy).event;
    if (detail::find_any_singlets(event, 0, standard_codes, config).contains(detail::Oddity::too_light_for_quarks)) {
      REQUIRE(event.singlets.front().parents.empty());
      continue;
    }
    config.hard_scale = std::max(2.0, detail::hard_scale_for(event));
    const CouplingModel coupling(config.theory, {.backend = "fixed", .alpha = 0.6 / config.theory.nc});
    const ShowerStatistics statistics = Shower(config, coupling.between(1, config.hard_scale)).evolve(event, random);
    REQUIRE(statistics.largest_weight <= 1 + 1e-9);
    REQUIRE(!event.singlets.front().parents.empty());
    check_momenta(event);
    check_colours_and_history(event, config);

    Hadroniser(
        {.nf = 3, .pion_masses = {2}, .rho_masses = {3}, .constituent_masses = {1}, .collapse_light_singlets = true})
        .hadronise(event, random);
    FourVector mesons;
    for (const Hadron& hadron : event.hadrons) mesons += hadron.momentum;
    REQUIRE(gap(mesons, total_momentum(event.partons)) < 1e-8 * mesons.e);
    parents += event.singlets.front().parents.size();
    partons += event.partons.size();
  }
  CHECK(parents > 3000);
  CHECK(partons > 5 * parents);
}

TEST_CASE("a shower refuses a heavy parent that its hard scale does not cover") {
  RandomStream random(24, 1);
  Event event = ProcessBuilder(random, 1000).event;
  ShowerConfig config{{3, 1}, 1, 20};
  find_singlets(event, 0, standard_codes, config);
  Shower shower(config, CouplingModel(config.theory, {.backend = "fixed", .alpha = 0.1}).between(1, 20));
  CHECK(mentions(refusal_of([&] { shower.evolve(event, random); }), "hard scale"));
}
