#include "darkshower/plan/hadron_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/hadrons/hadroniser.hpp"
#include "darkshower/hadrons/light_singlet.hpp"
#include "darkshower/hadrons/light_strings.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

/// In confinement scales. There a string breaks at a few per cent of its rate with light quarks.
constexpr double heaviest_quark = 2;
/// In constituent masses.
constexpr double heaviest_pion = 10;
constexpr double widest_flavour_split = 2;

std::vector<double> list_in(const Json& value) {
  if (value.is_null()) return {};
  return value.is_array() ? value.get<std::vector<double>>() : std::vector{value.get<double>()};
}

std::vector<double> constituent_masses(const Settings& settings, const PhysicsPlan& physics) {
  if (settings.is_given("hadrons.constituent_mass")) return list_in(settings.value("hadrons.constituent_mass"));
  const std::optional<double> confinement = physics.model().confinement_scale();
  const double binding = confinement ? *confinement : physics.required_cutoff();
  const Theory& theory = physics.model().theory();
  std::vector<double> masses;
  for (int flavour = 1; flavour <= theory.nf; ++flavour) masses.push_back(theory.mass(flavour) + binding);
  return masses;
}

HadronConfig hadron_config(const Settings& settings, const PhysicsPlan& physics) {
  for (const char* key : {"hadrons.pion_mass", "hadrons.rho_mass"}) {
    if (!settings.is_given(key)) throw InputError(key, "is missing (hadrons need a pion and a rho mass): set it");
  }
  const bool scaled = settings.get<std::string>("hadrons.tune") == "scaled_qcd";
  return {.nf = physics.model().theory().nf,
          .pion_masses = list_in(settings.value("hadrons.pion_mass")),
          .rho_masses = list_in(settings.value("hadrons.rho_mass")),
          .constituent_masses = constituent_masses(settings, physics),
          .tune = scaled ? HadronTune::scaled_qcd : HadronTune::constituent,
          .separate_flavours = settings.get<bool>("hadrons.separate_flavours"),
          .flavour_weights = list_in(settings.value("hadrons.flavour_weights")),
          .vector_probability = settings.get<double>("hadrons.vector_probability"),
          .eta_probability = settings.get<double>("hadrons.eta_probability"),
          .a = settings.find<double>("hadrons.a"),
          .b = settings.find<double>("hadrons.b"),
          .r = list_in(settings.value("hadrons.r")),
          .sigma = settings.find<double>("hadrons.sigma"),
          .stop_mass = settings.find<double>("hadrons.stop_mass"),
          .collapse_light_singlets = is_among(settings.get<std::string>("process.type"), "lhe pythia")};
}

/// Of the first pion, or rho, that is lighter than its two quarks.
std::optional<std::string> unbound_meson(const MesonTable& mesons, const HadronConfig& config, const Theory& theory,
                                         bool vector) {
  std::vector<double> masses;
  for (int flavour = 1; flavour <= theory.nf; ++flavour) masses.push_back(theory.mass(flavour));
  // Flavours that share a code share its mass, so the heaviest decide.
  if (!config.separate_flavours) std::sort(masses.rbegin(), masses.rend());
  for (const Hadron& meson : mesons.species()) {
    const double quarks = masses[meson.quark - 1] + masses[meson.antiquark - 1];
    if (meson.is_vector() != vector || meson.mass >= quarks * (1 - 1e-9)) continue;
    return fmt::format(
        "the {0} {1}, of {2:.6g} GeV, is lighter than its two quarks, of {3:.6g} GeV together (binding would have to "
        "take the rest): "
        "raise hadrons.{0}_mass, or lower theory.quark_mass",
        vector ? "rho" : "pion", meson.code, meson.mass, quarks);
  }
  return std::nullopt;
}

}  // namespace

std::optional<HadronPlan> HadronPlan::from(const Settings& settings, const PhysicsPlan& physics,
                                           std::vector<std::string>& warnings) {
  if (!has_hadrons(settings)) return std::nullopt;
  HadronPlan plan(settings, physics);
  plan.add_warnings(settings, physics.model(), warnings);
  return plan;
}

HadronPlan::HadronPlan(const Settings& settings, const PhysicsPlan& physics)
    : config_(hadron_config(settings, physics)), model_(config_) {
  if (has_decays(settings)) {
    const Json r_inv = settings.value("decays.r_inv");
    decays_ = decay_tables(config_, {r_inv.is_number() ? std::optional(r_inv.get<double>()) : std::nullopt,
                                     settings.get<double>("decays.lifetime")});
  }
  const std::vector<double>& masses = physics.model().theory().quark_masses;
  if (const auto scale = physics.model().confinement_scale()) {
    heaviness_ = masses.empty() ? 0 : *std::min_element(masses.begin(), masses.end()) / *scale;
  }
}

void HadronPlan::add_warnings(const Settings& settings, const CouplingModel& coupling,
                              std::vector<std::string>& warnings) const {
  const auto warn_if = [&](bool condition, const std::string& message) {
    if (condition) warnings.push_back("hadrons: " + message);
  };
  warn_if(heaviness_ > heaviest_quark,
          fmt::format("the string model does not hold: the lightest quark weighs {:.3g} times the confinement scale, "
                      "and over {} times a string rarely breaks, but sheds glueballs, which are left out",
                      heaviness_.value_or(0), heaviest_quark));
  const bool runs = coupling.config().backend != "fixed" && coupling.config().backend != "table";
  warn_if(!heaviness_ && runs, "this coupling has no infrared pole, so the theory may have no strings or hadrons");
  warn_if(!heaviness_ && !settings.is_given("hadrons.constituent_mass"),
          "there is no confinement scale, so the constituent mass is the quark mass plus the cutoff: to choose it, set "
          "hadrons.constituent_mass");
  const double pion = model_.mesons.lightest_pion(0) / model_.mass;
  warn_if(pion > heaviest_pion,
          fmt::format("the pion weighs {:.3g} times the constituent mass: g -> q qbar then makes strings too light for "
                      "it, and the number of hadrons follows the cutoff",
                      pion));
  for (const bool vector : {false, true}) {
    const auto unbound = unbound_meson(model_.mesons, config_, coupling.theory(), vector);
    warn_if(unbound.has_value(), unbound.value_or(""));
  }
  const std::vector<double>& masses = config_.constituent_masses;
  const double split = *std::max_element(masses.begin(), masses.end()) / model_.mass;
  warn_if(split > widest_flavour_split && !settings.is_given("hadrons.flavour_weights"),
          fmt::format("the constituent masses differ by a factor of {:.3g}, yet a string makes all flavours equally "
                      "often: set hadrons.flavour_weights",
                      split));
}

std::vector<Hadron> HadronPlan::mesons() const {
  if (decays_.empty()) return model_.mesons.species();
  std::vector<Hadron> found;
  found.reserve(decays_.size());
  for (const DecayTable& table : decays_) found.push_back(table.meson);
  return found;
}

void HadronPlan::describe(Json& theory) const {
  Json spectrum = Json::array();
  for (const Hadron& meson : model_.mesons.species()) {
    spectrum.push_back({{"code", meson.code},
                        {"mass", meson.mass},
                        {"spin", meson.is_vector() ? 1 : 0},
                        {"diagonal", meson.is_diagonal()}});
  }
  theory["hadrons"] = {{"mesons", spectrum},
                       {"constituent_mass", one_if_equal(config_.constituent_masses)},
                       {"a", model_.a},
                       {"b", model_.b},
                       {"r", one_if_equal(model_.r)},
                       {"sigma", model_.sigma},
                       {"stop_mass", model_.stop_mass},
                       {"quark_over_confinement_scale", or_null(heaviness_)}};
  for (const DecayTable& table : decays_) {
    Json channels = Json::array();
    for (const auto& [share, products] : table.channels) channels.push_back({{"share", share}, {"products", products}});
    theory["decays"].push_back({{"code", table.meson.code}, {"lifetime", table.lifetime}, {"channels", channels}});
  }
}

void HadronPlan::check_room(const ProcessConfig& process, const ShowerConfig& shower) const {
  if (process.decay == Decay::gg) return detail::check_room(model_.mesons, process.energy, 0, 0);
  for (int flavour = 1; flavour <= config_.nf; ++flavour) {
    const bool made =
        process.flavour.value_or(flavour) == flavour && 2 * shower.kinematic_mass(flavour) < process.energy;
    if (made) detail::check_room(model_.mesons, process.energy, flavour, flavour);
  }
}

std::optional<std::string> HadronPlan::lack_of_room(const Singlet& singlet) const {
  return detail::lack_of_room(model_.mesons, singlet, total_momentum(singlet.hard_partons).mass());
}

void HadronPlan::add_to(EventSource& source, std::uint64_t seed) const {
  source.new_maker = [new_showering = source.new_maker, config = config_, seed]() -> EventMaker {
    return [shower = new_showering(), hadroniser = Hadroniser(config), seed](
               std::uint64_t number, const std::string& record, Event& event) mutable {
      ShowerStatistics statistics = shower(number, record, event);
      RandomStream random = hadron_stream(seed, number);
      hadroniser.hadronise(event, random);
      if (has_collapsed_singlet(event)) statistics.odd_events[Oddity::too_light_for_mesons] = 1;
      return statistics;
    };
  };
}

}  // namespace darkshower::detail
