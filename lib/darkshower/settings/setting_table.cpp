#include "darkshower/settings/setting_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/coupling/backends.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower {
namespace {

using namespace value_types;
using Table = std::vector<SettingSpec>;

constexpr std::int64_t largest_code = std::numeric_limits<int>::max() - limits::flavours;

Condition when(const std::string& key, const std::vector<std::string>& values) {
  return {fmt::format("{} is {}", key, fmt::join(values, " or ")), [=](const Settings& settings) {
            return std::find(values.begin(), values.end(), settings.get<std::string>(key)) != values.end();
          }};
}

Condition unless_set(const std::string& key) {
  return {key + " is not set", [=](const Settings& settings) { return !settings.is_given(key); }};
}

Condition if_measured(const std::string& description, const std::vector<std::string>& observables) {
  return {description, [=](const Settings& settings) {
            const auto chosen = settings.get<std::vector<std::string>>("analysis.observables");
            return std::ranges::find_first_of(chosen, observables) != chosen.end();
          }};
}

Condition both(const Condition& a, const Condition& b) {
  return {a.description + " and " + b.description,
          [=](const Settings& settings) { return a.holds(settings) && b.holds(settings); }};
}

/// For a switch that older results lack, so that the result of a run without it stays as it was.
Json unset_if_off(const Json& value, const Settings& /*settings*/) {
  return value == false ? Json() : value;
}

Table physics_settings() {
  std::vector<std::string> backend_names;
  for (const Backend& backend : backends()) backend_names.emplace_back(backend.name);
  const Condition mass_is_free{
      "theory.confinement_scale and the coupling are not both set (together they fix the mass)", [](const Settings& s) {
        return !s.is_given("theory.confinement_scale") ||
               !(s.is_given("coupling.lambda") || s.is_given("coupling.alpha"));
      }};
  const Condition tabulated = when("coupling.backend", {"table"});
  const Condition named = when("coupling.backend", {"fixed_point"});
  const ValueType mass = energy(true);
  return {
      {"theory.nc", integer(2, limits::colours), "", "The number of colours of SU(Nc). Required."},
      {"theory.nf", integer(0, limits::flavours), "", "The number of quark flavours. Required."},
      {"theory.quark_mass", either(mass, list_of(mass, limits::flavours)), "0",
       "One mass for all flavours, or a list with one for each.", mass_is_free},
      {"theory.confinement_scale", energy(), "",
       "The infrared pole of the running. It sets Lambda or, if the coupling is given, the common quark mass."},
      {"coupling.backend", choice(backend_names), "exact", "The formula for alpha(mu)."},
      {"coupling.lambda", energy(), "", "Lambda of the running above every quark mass, where all flavours are active."},
      {"coupling.alpha", number(1e-9, 1000), "", "alpha at coupling.at_scale, or the value of a fixed coupling."},
      {"coupling.at_scale", energy(), "", "The scale of coupling.alpha."},
      {"coupling.thresholds", boolean(), "true", "False keeps all flavours in the running at every scale."},
      {"coupling.above_fixed_point", boolean(), "false",
       "In the conformal window, makes coupling.lambda the ultraviolet pole of the running with alpha > alpha*."},
      {"coupling.alpha_star", number(1e-6, 1000), "", "The infrared fixed point. Required.", named},
      {"coupling.gamma", number(1e-9, 1000), "",
       "Near it, alpha* - alpha goes as mu^(2 gamma): give half of a lattice paper's exponent. Required.", named},
      {"coupling.file", path(), "", "Two columns, mu and alpha. Required.",
       both(tabulated, unless_set("coupling.table"))},
      {"coupling.table", detail::table_rows(), "", "Those two columns, in place of a file.", tabulated},
      {"shower.model", choice({"dipole", "nll"}), "dipole",
       "The shower: leading order with local recoil, or accurate at next-to-leading logarithms."},
      {"shower.cutoff", energy(), "", "The pT at which the shower stops. Required if the theory does not confine."},
      {"shower.cutoff_factor", number(1, 1e12), "1.1", "The cutoff over the confinement scale.",
       unless_set("shower.cutoff")},
      {"shower.gluon_splitting", boolean(), "true", "Whether gluons split into quark pairs."},
      {"shower.matrix_element", boolean(), "true",
       "Whether the first branching of a quark pair follows the exact rate of the singlet's decay to q qbar g."},
      {"shower.mass_effects", boolean(), "true",
       "Whether quarks are massive in kinematics and kernels. If not, masses only decide the active flavours."},
      {"shower.cmw", boolean(), "",
       "Whether alpha gains the two-loop term of soft emission. If unset, it is true for nll and false for dipole."},
      {"shower.scale_factor", number(0.01, 100), "1",
       "A branching takes alpha at this times its pT, but never under the cutoff."},
  };
}

Table hadron_settings() {
  const Condition on{"hadrons are on", detail::has_hadrons};
  const auto one_or_list = [](const ValueType& item) { return either(item, list_of(item, limits::flavours)); };
  return {
      {"hadrons.pion_mass", one_or_list(energy()), "",
       "With hadrons.rho_mass, it switches hadrons on. One mass, or [diagonal, off-diagonal]."},
      {"hadrons.rho_mass", one_or_list(energy()), "", "The same for the vector mesons."},
      {"hadrons.separate_flavours", boolean(), "false",
       "Gives each pair of up to 8 flavours its own code. A list of meson masses is then that of 11, 21, 22, 31, ...",
       on},
      {"hadrons.vector_probability", number(0, 1), "0.75", "The probability that a meson has spin 1.", on},
      {"hadrons.eta_probability", number(0, 1), "1",
       "The probability to keep the last flavour's diagonal pseudoscalar.", on},
      {"hadrons.flavour_weights", one_or_list(number(0, 1e6)), "1", "How often a string break makes each flavour.", on},
      {"hadrons.constituent_mass", one_or_list(energy()), "",
       "One mass, or one for each flavour. If unset, it is the quark mass plus the confinement scale.", on},
      {"hadrons.tune", choice({"constituent", "scaled_qcd"}), "constituent",
       "Gives the next five settings the values of Pythia 8.312, or those of 8.313 and later.", on},
      {"hadrons.a", number(0, 100), "", "The power of 1 - z in the fragmentation function.", on},
      {"hadrons.b", number(1e-60, 1e60), "", "Its slope in mT^2/z, in 1/GeV^2.", on},
      {"hadrons.r", one_or_list(number(0, 1e6)), "", "Its Bowler factor: one value, or one for each flavour.", on},
      {"hadrons.sigma", energy(true), "", "The root of the mean squared pT of a string break.", on},
      {"hadrons.stop_mass", energy(true), "", "With the masses of four quarks, what the last two hadrons share.", on},
  };
}

Table process_settings() {
  const ValueType codes = list_of(integer(1, largest_code), limits::flavours);
  const Condition generated = when("process.type", {"qq", "gg"});
  const Condition from_file = when("process.type", {"lhe"});
  const Condition given_partons = when("process.type", {"lhe", "pythia"});
  return {
      {"process.type", choice({"qq", "gg", "lhe", "pythia"}), "qq",
       "A singlet at rest that decays, Les Houches events, or whole collisions from Pythia."},
      {"process.energy", energy(), "", "The mass of the singlet. Required.", generated},
      {"process.flavour", integer(1, limits::flavours), "",
       "The flavour of the first pair. If unset, it is drawn by the decay rates.", when("process.type", {"qq"})},
      {"process.spin", integer(0, 1), "1",
       "The singlet's spin: 1 for a vector such as a Z', 0 for a scalar such as a Higgs boson.",
       when("process.type", {"qq"})},
      {"process.cross_section", number(1e-300, 1e300), "",
       "In pb. It goes into result.json and into HepMC3 and Les Houches events, and scales no histogram.", generated},
      {"process.file", path(), "", "A Les Houches file, plain or gzip. Required.", from_file},
      {"process.dark_quarks", codes, "", "The file's codes for dark quarks. If unset, they are 4900101, 4900102, ...",
       given_partons},
      {"process.dark_flavours", list_of(integer(1, limits::flavours), limits::flavours), "",
       "The flavour that each of process.dark_quarks becomes. If unset, they are 1, 2, ...", given_partons},
      {"process.dark_gluons", codes, "[4900021]", "The file's codes for the dark gluon.", given_partons},
      {"process.start_scale", choice({"singlet", "scalup"}), "singlet",
       "The shower starts at half of each singlet's mass, or at the event's SCALUP if that is lower.", given_partons},
  };
}

Table run_settings() {
  const Condition varied{"run.uncertainty is on", [](const Settings& s) {
                           return s.value("run.uncertainty") != false || s.value("output.variations") != true;
                         }};
  const std::vector<std::string> variations = detail::variation_names();
  return {
      {"run.events", integer(1, 1'000'000'000'000'000), "",
       "The number of events. If unset, it is 10000, or all those of a Les Houches file."},
      {"run.seed", integer(0, std::numeric_limits<std::int64_t>::max()), "1",
       "With an event's number, it fixes that event."},
      {"run.uncertainty", either(boolean(), list_of(choice(variations), variations.size())), "false",
       fmt::format("Whether to run the variations that give a band. A list chooses among {}.",
                   fmt::join(variations, ", "))},
      {"run.label", label(), "", "The run's name in reports. If unset, it is the name of its folder."},
      {"output.history", boolean(), "false", "Whether HepMC3 events hold every branching."},
      {"output.quark_code_offset", integer(100, largest_code), "4900100",
       "A dark quark's code in HepMC3 and in particles.h5 is this plus its flavour."},
      {"output.event_table", boolean(), "false", "Whether to write events.csv, with a row for each event."},
      {"output.jet_table", boolean(), "false", "Whether to write jets.csv, with a row for each leading jet."},
      {"output.particle_table", boolean(), "false",
       "Whether to write particles.h5, with every final particle and the leading jet that holds it."},
      {"output.variations", boolean(), "",
       "True gives each variation its own tables, histograms and event files, in variations/NAME.", varied,
       unset_if_off},
  };
}

Table analysis_settings() {
  const std::string algorithm = "analysis.jets.algorithm";
  const Condition durham = when(algorithm, {"ee_kt"});
  const Condition hadron_collider = when(algorithm, {"antikt", "kt", "cambridge"});
  const Condition has_radius{algorithm + " is not ee_kt", [=](const Settings& s) { return !durham.holds(s); }};
  const Condition lepton_collider{algorithm + " starts with ee_",
                                  [=](const Settings& s) { return !hadron_collider.holds(s); }};
  const ValueType codes = list_of(integer(1, std::numeric_limits<int>::max()), limits::flavours);
  const Condition has_density = if_measured("analysis.observables holds lund_density", {"lund_density"});
  const Condition has_correlator{"e2c, e3c, their jet forms or a correlator of analysis.define is measured",
                                 [listed = if_measured("", {"e2c", "e3c", "jet_e2c", "jet_e3c"})](const Settings& s) {
                                   return listed.holds(s) ||
                                          std::ranges::any_of(detail::defined_names(s), [&](const std::string& name) {
                                            return s.value("analysis.define." + name + ".kind") == "correlator";
                                          });
                                 }};
  const auto built_in = [](const Json& listed, const Settings& s) {
    std::vector<std::string> own = detail::defined_names(s);
    if (!s.keys_given("analysis.select").empty()) own.emplace_back(detail::efficiency_name);
    std::vector<std::string> names = detail::without_own_observables(listed, own);
    if (detail::uses_pythia(s)) names = detail::with_search_observables(names);
    return Json(detail::has_hadrons(s) ? detail::with_hadron_counts(names) : names);
  };
  const auto lab_jets_for_a_search = [=](const Json& name, const Settings& s) {
    const bool is_search = detail::uses_pythia(s) || !detail::search_observables_in(s).empty();
    return is_search && !s.is_given(algorithm) ? Json("antikt") : name;
  };
  const auto visible_in_pythia = [](const Json& choice, const Settings& s) {
    return detail::uses_pythia(s) && choice == "auto" ? Json("visible") : choice;
  };
  return {
      {"analysis.observables",
       detail::observable_list_with_own(),
       "default",
       "What to measure, beside all that analysis.define has.",
       {},
       built_in},
      {"analysis.particles",
       either(choice({"auto", "dark", "all", "visible"}), codes),
       "auto",
       "The final particles that `analyse` uses; a list holds codes without their sign. `generate` uses the dark "
       "ones, or the visible ones of Pythia's collisions.",
       {},
       visible_in_pythia},
      {"analysis.weight", label(), "",
       "For `analyse`, the name of the nominal weight. If unset, it is found by its name, or is the first."},
      {algorithm,
       choice({"ee_kt", "ee_antikt", "ee_cambridge", "ee_genkt", "antikt", "kt", "cambridge"}),
       "ee_kt",
       "FastJet's algorithm. With process.type pythia or an observable of a search, the default is antikt.",
       {},
       lab_jets_for_a_search},
      {"analysis.jets.count", integer(1, 1000), "", "Clusters into this many jets.", durham},
      {"analysis.jets.ycut", number(1e-30, 1), "0.01", "The resolution of the jets.",
       both(durham, unless_set("analysis.jets.count"))},
      {"analysis.jets.radius", number(0.01, 3.14), "0.8", "The jet radius R.", has_radius},
      {"analysis.jets.power", number(-4, 4), "-1", "The power p of the energy.", when(algorithm, {"ee_genkt"})},
      {"analysis.jets.min_energy", energy(true), "0", "Jets have more energy than this.", lepton_collider},
      {"analysis.jets.min_pt", energy(true), "20", "Jets have more pT than this.", hadron_collider},
      {"analysis.jets.max_rapidity", number(0.01, 100), "2.5", "Jets have a smaller absolute rapidity than this.",
       hadron_collider},
      {"analysis.jets.leading", integer(1, 1000), "2", "How many of the hardest jets enter the jet observables."},
      {"analysis.soft_drop.z_cut", number(0, 0.5), "0.1", "Soft drop's cut on the momentum share."},
      {"analysis.soft_drop.beta", number(-10, 10), "0", "Soft drop's angular exponent."},
      {"analysis.correlator_beta", number(0.01, 4), "1", "The angular exponent of e2, e3, C2 and D2."},
      {"analysis.lund_kt_cut", energy(), "5", "The lowest kt that the Lund multiplicity counts."},
      {"analysis.lund_strip", detail::range_of(number(-50, 50)), "[0.5, 2]",
       "The range of eta over which lund_density is averaged.", has_density},
      {"analysis.slopes.angle", detail::range_of(number(1e-15, 10)), "[0.03, 0.3]",
       "The angles over which a correlator gives its slope.", has_correlator},
      {"analysis.slopes.kt", detail::range_of(energy()), "[5, 50]",
       "The range of kt over which lund_density gives its slope.", has_density},
  };
}

constexpr std::string_view binning_prefix = "analysis.binning.";

Table binning_settings() {
  Table table;
  for (const Observable& observable : detail::observables_without_measures()) {
    const std::string name(observable.name);
    const Condition measured = if_measured("analysis.observables holds it", {name});
    const std::string help = "The bins of the observable NAME; lund_plane_y is the Lund plane's second axis.";
    table.push_back({fmt::format("{}{}", binning_prefix, name), binning(), "", help, measured});
    if (observable.y_binning) table.push_back({table.back().key + "_y", binning(), "", help, measured});
  }
  table.push_back(detail::own_binning_setting());
  return table;
}

}  // namespace

const std::vector<SettingSpec>& setting_table() {
  static const Table table = [] {
    Table all;
    for (const Table& part : {physics_settings(), hadron_settings(), detail::decay_settings(), process_settings(),
                              detail::card_settings(), run_settings(), analysis_settings(),
                              detail::selection_settings(), detail::definition_settings(), binning_settings()}) {
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }();
  return table;
}

bool detail::has_hadrons(const Settings& settings) {
  return settings.is_given("hadrons.pion_mass") || settings.is_given("hadrons.rho_mass") || uses_pythia(settings);
}

std::vector<std::string> detail::search_observables_in(const Settings& settings) {
  std::vector<std::string> names = settings.names_as_typed("analysis.select.NAME");
  if (const Assignment* listed = settings.assignment_of("analysis.observables")) {
    for (const Json& name : listed->value) names.push_back(name);
  }
  std::erase_if(names, std::not_fn(is_search_observable));
  return names;
}

std::vector<std::string> detail::table_keys() {
  std::vector<std::string> keys;
  for (const SettingSpec& spec : setting_table()) {
    if (spec.key.starts_with("output.") && spec.key.ends_with("_table")) keys.push_back(spec.key);
  }
  return keys;
}

std::string detail::help_of(const SettingSpec& spec) {
  return spec.only.holds ? fmt::format("{} Only if {}.", spec.help, spec.only.description) : spec.help;
}

const SettingSpec* find_setting(const std::string& key) {
  const Table& table = setting_table();
  const auto found = std::find_if(table.begin(), table.end(), [&](const SettingSpec& s) { return s.key == key; });
  if (found != table.end()) return &*found;
  const auto named = std::find_if(table.begin(), table.end(), [&](auto& s) { return detail::name_in(key, s.key); });
  return named == table.end() ? nullptr : &*named;
}

std::optional<std::string> detail::name_in(std::string_view key, std::string_view setting, bool or_section) {
  const std::vector<std::string_view> parts = text::split(key, '.');
  const std::vector<std::string_view> pattern = text::split(setting, '.');
  if (parts.size() > pattern.size() || (parts.size() < pattern.size() && !or_section)) return std::nullopt;
  std::string name;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (pattern[i] != parts[i] && (pattern[i] != "NAME" || parts[i].empty())) return std::nullopt;
    if (pattern[i] == "NAME") name = parts[i];
  }
  return name;
}

std::string settings_manual() {
  std::string manual;
  std::string section;
  for (const SettingSpec& spec : setting_table()) {
    if (const std::string next = spec.key.substr(0, spec.key.find('.')); next != section) {
      section = next;
      manual += fmt::format("\n## {}\n\n| key | default | takes | meaning |\n|---|---|---|---|\n", section);
    }
    const bool is_binning = spec.key.starts_with(binning_prefix);
    manual += fmt::format("| `{}` | {} | {} | {} |\n", is_binning ? fmt::format("{}NAME", binning_prefix) : spec.key,
                          spec.fallback, spec.type.description, detail::help_of(spec));
    if (is_binning) break;
  }
  return manual;
}

}  // namespace darkshower
