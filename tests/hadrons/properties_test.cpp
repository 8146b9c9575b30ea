#include <algorithm>
#include <map>
#include <numeric>

#include "darkshower/coupling/coupling_model.hpp"
#include "darkshower/hadrons/hadron_statistics.hpp"
#include "darkshower/hadrons/hadroniser.hpp"
#include "darkshower/hadrons/meson_table.hpp"
#include "darkshower/shower/generator.hpp"
#include "support.hpp"

using namespace darkshower;

namespace {

/// The code and the mass, worked out from the manual's rules.
std::pair<int, double> expected_meson(const Hadron& hadron, const HadronConfig& config) {
  const int high = std::max(hadron.quark, hadron.antiquark);
  const int low = std::min(hadron.quark, hadron.antiquark);
  const std::vector<double>& masses = hadron.is_vector() ? config.rho_masses : config.pion_masses;
  int digits = high == low ? 11 : 21;
  std::size_t place = high == low ? 0 : masses.size() - 1;
  if (config.separate_flavours) {
    digits = 10 * high + low;
    place = 0;
    for (int i = 1; i < high; ++i) place += i;
    place += low - 1;
  }
  const int code = 4900000 + 10 * digits + (hadron.is_vector() ? 3 : 1);
  return {hadron.quark < hadron.antiquark ? -code : code, masses.at(place)};
}

void check_mesons(const Event& event, const HadronConfig& config) {
  for (const Hadron& hadron : event.hadrons) {
    const FourVector& k = hadron.momentum;
    const bool known = std::min(hadron.quark, hadron.antiquark) >= 1 &&
                       std::max(hadron.quark, hadron.antiquark) <= config.nf &&
                       std::pair(hadron.code, hadron.mass) == expected_meson(hadron, config);
    const bool on_shell = k.e > 0 && std::abs(k.mass2() - hadron.mass * hadron.mass) < 1e-14 * k.e * k.e;
    const bool is_eta = hadron.quark == config.nf && hadron.is_diagonal() && !hadron.is_vector();
    const bool allowed =
        !(is_eta && config.eta_probability == 0) && config.vector_probability != (hadron.is_vector() ? 0 : 1);
    REQUIRE((known && on_shell && allowed));
  }
}

/// Each string keeps its flavour numbers, and its momentum unless it traded. The event keeps its momentum.
void check_strings(const Event& event) {
  std::vector<int> members = event.string_partons;
  std::sort(members.begin(), members.end());
  std::vector<int> all(event.partons.size());
  std::iota(all.begin(), all.end(), 0);
  REQUIRE(members == all);
  std::vector<bool> traded(event.strings.size());
  for (std::size_t i = 0; i < traded.size(); ++i) {
    if (event.strings[i].recoiler >= 0) traded[i] = traded.at(event.strings[i].recoiler) = true;
  }
  const double tolerance = 1e-10 * total_momentum(event.partons).e;
  FourVector event_balance;
  int hadrons = 0;
  for (std::size_t i = 0; i < traded.size(); ++i) {
    const ColourString& string = event.strings[i];
    std::map<int, int> net_flavour;
    FourVector balance;
    for (const int index : std::span(event.string_partons).subspan(string.first_parton, string.parton_count)) {
      const Parton& parton = event.partons[index];
      if (!parton.is_gluon()) net_flavour[std::abs(parton.flavour)] -= parton.flavour > 0 ? 1 : -1;
      balance += {-1 * parton.momentum.p, -parton.momentum.e};
    }
    for (const Hadron& hadron : std::span(event.hadrons).subspan(string.first_hadron, string.hadron_count)) {
      ++net_flavour[hadron.quark];
      --net_flavour[hadron.antiquark];
      balance += hadron.momentum;
    }
    const bool neutral = std::all_of(net_flavour.begin(), net_flavour.end(), [](auto& n) { return n.second == 0; });
    const bool light = string.outcome == ColourString::Outcome::light_string;
    REQUIRE((neutral && string.first_hadron == hadrons && light == (string.hadron_count == 1) &&
             light == (string.recoiler >= 0)));
    if (!traded[i]) REQUIRE(norm(balance.p) + std::abs(balance.e) < tolerance);
    hadrons += string.hadron_count;
    event_balance += balance;
  }
  REQUIRE(hadrons == std::ssize(event.hadrons));
  REQUIRE(norm(event_balance.p) + std::abs(event_balance.e) < tolerance);
}

HadronConfig random_hadrons(RandomStream& random, int nf, double scale) {
  const auto rarely = [&] { return random.below(4) == 0; };
  const auto list = [&](std::size_t count, double low, double high) {
    std::vector<double> values(count);
    for (double& value : values) value = log_uniform(random, low, high);
    return values;
  };
  HadronConfig config{.nf = nf, .separate_flavours = nf <= 8 && rarely()};
  const std::size_t masses = config.separate_flavours ? nf * (nf + 1) / 2 : 1 + random.below(2);
  const double pion = scale * (rarely() ? log_uniform(random, 0.03, 100) : log_uniform(random, 0.5, 5));
  config.pion_masses = list(masses, pion, 3 * pion);
  config.rho_masses = list(masses, pion, (rarely() ? 30 : 4) * pion);
  config.constituent_masses = list(rarely() ? nf : 1, scale, 3 * scale);
  config.tune = random.below(2) == 0 ? HadronTune::constituent : HadronTune::scaled_qcd;
  if (rarely()) config.vector_probability = rarely() ? random.below(2) : random.uniform();
  if (rarely() && nf > 1) config.eta_probability = random.below(2) * random.uniform();
  if (rarely()) {
    config.flavour_weights = list(nf, 0.01, 1);
    if (nf > 2) config.flavour_weights[1 + random.below(nf - 1)] = 0;
  }
  if (rarely()) config.a = rarely() ? 0 : log_uniform(random, 1e-3, 10);
  if (rarely()) config.b = log_uniform(random, 0.01, 100) / (scale * scale);
  if (rarely()) config.r = list(nf, 0.01, 3);
  if (rarely()) config.sigma = rarely() ? 0 : log_uniform(random, 0.01, 10) * scale;
  if (rarely()) config.stop_mass = rarely() ? 0 : log_uniform(random, 0.01, 100) * scale;
  return config;
}

/// The least mass of a singlet that has room for two mesons, whichever pair it decays to.
double threshold_of(const HadronConfig& config) {
  const detail::MesonTable mesons(config);
  double mass = 0;
  for (int quark = 0; quark <= config.nf; ++quark) {
    for (int antiquark = std::min(quark, 1); antiquark <= quark; ++antiquark) {
      mass = std::max(mass, detail::mass_of(mesons.lightest_pair(quark, antiquark)));
    }
  }
  return mass;
}

Generator random_generator(RandomStream& random, const HadronConfig& hadrons, double cutoff, std::uint64_t seed) {
  const std::array highest_ratios{1 + 1e-9, 2.0, 30.0, 1e3, 1e3, 1e6, 1e12};
  const double least = std::max(threshold_of(hadrons), 2.5 * cutoff);
  const double highest = highest_ratios[random.below(highest_ratios.size())];
  const double energy = std::min(least * log_uniform(random, 1 + 1e-10, highest), 0.999e12 * cutoff);
  const double quark_mass = random.below(8) == 0 ? energy / 2 * (1 - log_uniform(random, 1e-12, 0.5))
                                                 : random.below(2) * random.uniform() * 1.2 * cutoff;
  const Theory theory{2 + static_cast<int>(random.below(4)), hadrons.nf, std::vector(hadrons.nf, quark_mass)};
  const double alpha = log_uniform(random, 0.1, 1) * std::min(8.0, 90 / std::pow(std::log(energy / cutoff), 2));
  const CouplingModel coupling(theory, {.backend = "fixed", .alpha = alpha / theory.nc});
  ShowerConfig shower{theory, cutoff};
  shower.model = random.below(2) == 0 ? ShowerModel::dipole : ShowerModel::nll;
  shower.cmw = false;
  shower.gluon_splitting = random.below(4) != 0;
  return {{random.below(3) == 0 ? Decay::gg : Decay::qq, energy}, shower, coupling.between(cutoff, energy / 2), seed};
}

/// As from a file: moving, and with ends of two flavours. The first antiquark keeps its place in a shower.
void disguise(Event& event, int nf, RandomStream& random) {
  if (event.singlets.front().hard_partons.back().flavour < 0) {
    event.partons[1].flavour = -1 - static_cast<int>(random.below(nf));
  }
  const FourVector frame = FourVector::on_shell(log_uniform(random, 0.01, 10) * ThreeVector{0.6, 0, 0.8}, 1);
  for (Parton& parton : event.partons) parton.momentum = parton.momentum.boosted_from(frame, 1);
}

}  // namespace

TEST_CASE("hadrons keep momentum, mass shells and flavours in random theories, through every fallback") {
  HadronStatistics statistics;
  Event event;
  for (std::uint64_t theory = 0; theory < 1500; ++theory) {
    CAPTURE(theory);
    RandomStream random(12, theory);
    const double scale = log_uniform(random, 1e-3, 1e3);
    const HadronConfig config = random_hadrons(random, 1 + static_cast<int>(random.below(16)), scale);
    Generator generator = random_generator(random, config, scale * log_uniform(random, 0.1, 10), theory);
    Hadroniser hadroniser(config);
    for (std::uint64_t number = 1; number <= 10; ++number) {
      CAPTURE(number);
      generator.generate(number, event);
      REQUIRE_FALSE(event.hadronised);
      if (number % 2 == 0) disguise(event, config.nf, random);
      hadroniser.hadronise(event, random);
      check_mesons(event, config);
      check_strings(event);
      statistics.add(event);
    }
  }
  for (const auto& named : detail::hadron_counts) CHECK_MESSAGE(statistics.*named.second > 10, named.first);
}

TEST_CASE("partons that are no colour singlet, or too light for two mesons, are refused") {
  Hadroniser hadroniser({.nf = 2, .pion_masses = {2}, .rho_masses = {5}, .constituent_masses = {1}});
  const auto refusal_with = [&](double energy, int flavour, int anticolour) {
    Event event;
    event.partons = {{{{0, 0, energy}, energy}, 0, 1, 501, 0}, {{{0, 0, -energy}, energy}, 0, flavour, 0, anticolour}};
    RandomStream random(1, 1);
    return refusal_of([&] { hadroniser.hadronise(event, random); });
  };
  CHECK(refusal_with(2.001, -2, 501).empty());
  CHECK(mentions(refusal_with(1.999, -2, 501), "too light for two mesons"));
  CHECK(mentions(refusal_with(50, -2, 502), "not a colour singlet"));
  CHECK(mentions(refusal_with(50, 0, 501), "not a colour singlet"));
  CHECK(mentions(refusal_with(50, -3, 501), "flavour"));
}
