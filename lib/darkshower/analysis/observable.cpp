#include "darkshower/analysis/observable.hpp"

#include <algorithm>
#include <vector>

#include "darkshower/analysis/default_bins.hpp"
#include "darkshower/analysis/measures.hpp"
#include "darkshower/analysis/observable_set.hpp"

namespace darkshower {
namespace {

using detail::counts;
using detail::decades;
using detail::only_if;
using detail::steps;

Observable hadron_count(std::string_view name, std::string_view label, EventValue measure) {
  return {.name = name,
          .label = label,
          .measure = measure,
          .binning = counts(),
          .by_default = false,
          .needs_hadrons = true,
          .infrared_safe = false};
}

Observable unsafe(Observable observable) {
  observable.infrared_safe = false;
  return observable;
}

Observable for_search(std::string_view name, std::string_view label, EventValue measure, Binning binning) {
  return {.name = name,
          .label = label,
          .measure = measure,
          .binning = std::move(binning),
          .by_default = false,
          .of_search = true};
}

Observable correlator(std::string_view name, decltype(Observable::measure) measure) {
  return {.name = name,
          .label = R"(angle between two particles $\theta$)",
          .measure = measure,
          .binning = decades(-13, 1, 10),
          .by_default = false};
}

/// Adds all of one group to a list that holds the default observables.
std::vector<std::string> with_group(const std::vector<std::string>& names, bool Observable::*group) {
  std::vector<std::string> completed;
  for (const Observable& observable : detail::observables_without_measures()) {
    const bool listed = std::find(names.begin(), names.end(), observable.name) != names.end();
    if (observable.by_default && !listed) return names;
    if (listed || observable.*group) completed.emplace_back(observable.name);
  }
  return completed;
}

void logarithm(const AnalysisConfig& /*config*/, ChosenObservable& observable) {
  observable.is_logarithm = true;
}

void durham_tree(const AnalysisConfig& config, ChosenObservable& observable) {
  logarithm(config, observable);
  observable.clusters_small_angles = true;
}

void jet_tree(const AnalysisConfig& config, ChosenObservable& observable) {
  observable.clusters_small_angles = !is_hadron_collider(config.jets.algorithm);
}

void jet_count(const AnalysisConfig& config, ChosenObservable& observable) {
  observable.counts_jets = true;
  // With a radius and no cut, any soft particle at a wide angle is a jet.
  observable.infrared_safe = config.jets.algorithm == JetAlgorithm::ee_kt || config.jets.min_hardness != 0;
}

void energy_sum(const AnalysisConfig& /*config*/, ChosenObservable& observable) {
  observable.summed = R"(\Sigma)";
}

template <int count>
void points(const AnalysisConfig& config, ChosenObservable& observable) {
  observable.summed = count == 2 ? R"(\Sigma_2)" : R"(\Sigma_3)";
  observable.slope = {"angle", config.slope_angle};
  if (count == 3) observable.slope_over = observable.measures_jets() ? "jet_e2c" : "e2c";
}

void width(const AnalysisConfig& /*config*/, ChosenObservable& observable) {
  observable.same_as = "jet_girth";
}

void profile(const AnalysisConfig& config, ChosenObservable& observable) {
  width(config, observable);
  observable.summed = 'z';
}

void correlation(const AnalysisConfig& /*config*/, ChosenObservable& observable) {
  observable.settings = {"analysis.correlator_beta"};
}

void groomed(const AnalysisConfig& config, ChosenObservable& observable) {
  jet_tree(config, observable);
  observable.settings = {"analysis.soft_drop.z_cut", "analysis.soft_drop.beta"};
}

void groomed_share(const AnalysisConfig& config, ChosenObservable& observable) {
  groomed(config, observable);
  observable.infrared_safe = config.soft_drop_beta < 0;
}

void lund_count(const AnalysisConfig& config, ChosenObservable& observable) {
  jet_tree(config, observable);
  observable.settings = {"analysis.lund_kt_cut"};
}

void lund_axes(const AnalysisConfig& config, ChosenObservable& observable) {
  logarithm(config, observable);
  jet_tree(config, observable);
  if (!is_hadron_collider(config.jets.algorithm)) observable.label = R"($\eta = -\ln\tan(\theta/2)$)";
}

void lund_strip(const AnalysisConfig& config, ChosenObservable& observable) {
  logarithm(config, observable);
  jet_tree(config, observable);
  observable.settings = {"analysis.lund_strip"};
  observable.slope = {"kt", config.slope_kt};
}

template <bool measured>
std::vector<Observable> registry() {
  namespace m = measures;
  constexpr bool on_request = false;
  std::vector<Observable> all;
  const auto add = [&](Observable observable, decltype(Observable::adapt) adapt = nullptr) {
    all.emplace_back(std::move(observable)).adapt = adapt;
  };
  add(unsafe({"n_partons", R"(number of partons $N_\mathrm{part}$)", only_if<measured, m::n_partons>, counts()}));
  add(unsafe({"n_quarks", R"(quarks and antiquarks $N_q$)", only_if<measured, m::n_quarks>, counts(2)}));
  add(hadron_count("n_hadrons", R"(number of hadrons $N_\mathrm{had}$)", only_if<measured, m::n_hadrons>));
  add(hadron_count("n_diagonal", R"(diagonal mesons $N_\mathrm{diag}$)", only_if<measured, m::n_diagonal>));
  add(hadron_count("n_vectors", R"(vector mesons $N_V$)", only_if<measured, m::n_vectors>));
  add(unsafe({"x_max", R"(largest energy fraction $x_\mathrm{max}$)", only_if<measured, m::x_max>, steps(0, 2, 0.02)}));
  add({"one_minus_thrust", "$1-T$", only_if<measured, m::one_minus_thrust>, steps(0, 0.5, 0.005)});
  add({"c_parameter", "$C$", only_if<measured, m::c_parameter>, steps(0, 1, 0.02)});
  add({"ln_y23", R"($\ln\,y_{23}$)", only_if<measured, m::ln_y23>, steps(-60, 1, 0.25)}, durham_tree);
  add({"ln_y45", R"($\ln\,y_{45}$)", only_if<measured, m::ln_y45>, steps(-60, 1, 0.25)}, durham_tree);
  add(unsafe({"sphericity", "sphericity $S$", only_if<measured, m::sphericity>, steps(0, 1, 0.01)}));
  add({"broadening", "total broadening $B_T$", only_if<measured, m::broadening>, steps(0, 0.5, 0.01)});
  add(unsafe({"ln_inverse_x", R"($\ln(1/x)$)", only_if<measured, m::ln_inverse_x>, steps(0, 40, 0.25)}), logarithm);
  add({"eec", R"(angle between two particles (EEC) $\chi$ [rad])", only_if<measured, m::energy_energy_correlator>,
       decades(-13, 1, 10), on_request},
      energy_sum);
  add(correlator("e2c", only_if<measured, m::e2c>), points<2>);
  add(correlator("e3c", only_if<measured, m::e3c>), points<3>);
  add({"n_jets", R"(number of jets $N_\mathrm{jet}$)", only_if<measured, m::n_jets>, counts()}, jet_count);
  add(for_search("missing_pt", R"($p_T^\mathrm{miss}$ [GeV])", only_if<measured, m::missing_pt>, decades(-3, 13, 25)));
  add(for_search("ht", "$H_T$ [GeV]", only_if<measured, m::ht>, decades(-3, 13, 25)), jet_count);
  add(for_search("mt", "transverse mass $m_T$ [GeV]", only_if<measured, m::mt>, decades(-3, 13, 50)), jet_count);
  add(for_search("rt", "$R_T$", only_if<measured, m::rt>, steps(0, 2, 0.01)), jet_count);
  add(for_search("min_dphi", R"($\Delta\phi_\mathrm{min}$)", only_if<measured, m::min_dphi>, steps(0, 3.2, 0.05)),
      jet_count);
  add(for_search("delta_eta", R"($|\Delta\eta|$)", only_if<measured, m::delta_eta>, steps(0, 20, 0.1)), jet_count);
  add(unsafe(for_search("invisible_fraction", R"(invisible fraction $f_\mathrm{inv}$)",
                        only_if<measured, m::invisible_fraction>, steps(0, 1.02, 0.02))));
  add({"jet_energy", "jet energy $E_J$ [GeV]", only_if<measured, m::jet_energy>, decades(-3, 13, 50)});
  add({"jet_pt", "jet $p_T$ [GeV]", only_if<measured, m::jet_pt>, decades(-3, 13, 25)});
  add({"jet_mass", "jet mass $m_J$ [GeV]", only_if<measured, m::jet_mass>, decades(-6, 13, 15)});
  add(unsafe({"jet_constituents", R"(jet constituents $n_\mathrm{const}$)", only_if<measured, m::jet_constituents>,
              counts()}));
  add({"jet_girth", "jet girth $g$", only_if<measured, m::jet_girth>, decades(-12, 1, 15)});
  add(unsafe({"jet_ptd", "jet $p_T^D$", only_if<measured, m::jet_ptd>, steps(0, 1, 0.02)}));
  add({"jet_lha", R"(Les Houches angularity $\lambda^1_{0.5}$)", only_if<measured, m::jet_lha>, steps(0, 3, 0.02)});
  add({"jet_width", R"(jet width $\lambda^1_1$)", only_if<measured, m::jet_width>, decades(-12, 1, 15)}, width);
  add({"jet_thrust", R"(jet thrust $\lambda^1_2$)", only_if<measured, m::jet_thrust>, decades(-24, 1, 8)});
  add({"jet_profile", R"(angle from the jet axis $\Delta/R$)", only_if<measured, m::jet_profile>, decades(-12, 1, 8)},
      profile);
  add({"jet_e2", "jet $e_2$", only_if<measured, m::jet_e2>, decades(-24, 2, 10), on_request}, correlation);
  add({"jet_e3", "jet $e_3$", only_if<measured, m::jet_e3>, decades(-48, 4, 5), on_request}, correlation);
  add(unsafe({"jet_c2", "jet $C_2$", only_if<measured, m::jet_c2>, decades(-24, 2, 10), on_request}), correlation);
  add(unsafe({"jet_d2", "jet $D_2$", only_if<measured, m::jet_d2>, decades(-12, 12, 15), on_request}), correlation);
  add(unsafe({"jet_tau21", R"(jet $\tau_{21}$)", only_if<measured, m::jet_tau21>, steps(0, 3, 0.025), on_request}),
      jet_tree);
  add(unsafe({"jet_tau32", R"(jet $\tau_{32}$)", only_if<measured, m::jet_tau32>, steps(0, 3, 0.025), on_request}),
      jet_tree);
  add(correlator("jet_e2c", only_if<measured, m::jet_e2c>), points<2>);
  add(correlator("jet_e3c", only_if<measured, m::jet_e3c>), points<3>);
  add({"soft_drop_mass", R"(soft-drop mass $m_\mathrm{SD}$ [GeV])", only_if<measured, m::soft_drop_mass>,
       decades(-6, 13, 10)},
      groomed);
  add(unsafe(
          {"soft_drop_zg", "groomed momentum fraction $z_g$", only_if<measured, m::soft_drop_zg>, steps(0, 0.5, 0.02)}),
      groomed_share);
  add({"soft_drop_rg", "groomed radius $R_g$", only_if<measured, m::soft_drop_rg>, decades(-12, 1, 8)}, groomed);
  add({"lund_multiplicity", R"(Lund multiplicity $N_\mathrm{Lund}$)", only_if<measured, m::lund_multiplicity>,
       counts()},
      lund_count);
  add({"lund_plane", "$\\ln(R/\\Delta)$", only_if<measured, m::lund_plane>, steps(-4, 20, 0.5), true,
       steps(-20, 20, 0.5), "$\\ln(k_t/\\mathrm{GeV})$"},
      lund_axes);
  add({"lund_density", R"($\ln(k_t/\mathrm{GeV})$)", only_if<measured, m::lund_density>, steps(-20, 70, 0.5),
       on_request},
      lund_strip);
  return all;
}

}  // namespace

std::string_view Observable::kind() const {
  if (std::holds_alternative<EventValue>(measure)) return "event";
  if (std::holds_alternative<JetValue>(measure)) return "jet";
  return y_binning ? "plane" : "spectrum";
}

bool Observable::needs_laboratory_jets() const {
  return of_search && adapt == jet_count;
}

std::span<const Observable> observables() {
  static const std::vector<Observable> all = registry<true>();
  return all;
}

const Observable* find_observable(std::string_view name) {
  for (const Observable& observable : observables()) {
    if (observable.name == name) return &observable;
  }
  return nullptr;
}

std::span<const Observable> detail::observables_without_measures() {
  static const std::vector<Observable> all = registry<false>();
  return all;
}

std::vector<std::string> detail::with_hadron_counts(const std::vector<std::string>& names) {
  return with_group(names, &Observable::needs_hadrons);
}

std::vector<std::string> detail::with_search_observables(const std::vector<std::string>& names) {
  return with_group(names, &Observable::of_search);
}

bool detail::is_search_observable(std::string_view name) {
  return std::ranges::any_of(observables_without_measures(),
                             [&](const Observable& each) { return each.of_search && each.name == name; });
}

bool detail::counts_hadrons(const std::vector<std::string>& names) {
  return std::any_of(names.begin(), names.end(), [](const std::string& name) {
    const Observable* observable = find_observable(name);
    return observable != nullptr && observable->needs_hadrons;
  });
}

}  // namespace darkshower
