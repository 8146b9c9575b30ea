// Written by pin.py from release 1.2. Never edit it.
#include <darkshower/analysis/analysis.hpp>
#include <darkshower/analysis/separation.hpp>
#include <darkshower/base/errors.hpp>
#include <darkshower/base/version.hpp>
#include <darkshower/coupling/coupling.hpp>
#include <darkshower/coupling/coupling_model.hpp>
#include <darkshower/coupling/numerical_coupling.hpp>
#include <darkshower/coupling/theory.hpp>
#include <darkshower/event/event.hpp>
#include <darkshower/event/random_stream.hpp>
#include <darkshower/formats/hepmc/hepmc_record.hpp>
#include <darkshower/formats/pythia/pythia_import.hpp>
#include <darkshower/hadrons/hadron_statistics.hpp>
#include <darkshower/hadrons/hadroniser.hpp>
#include <darkshower/plan/run_plan.hpp>
#include <darkshower/results/comparison.hpp>
#include <darkshower/results/result.hpp>
#include <darkshower/run/simulate.hpp>
#include <darkshower/run/sink.hpp>
#include <darkshower/settings/analysis_section.hpp>
#include <darkshower/settings/run_file.hpp>
#include <darkshower/shower/generator.hpp>
#include <darkshower/shower/shower.hpp>
#include <darkshower/store/analyse.hpp>
#include <darkshower/store/generate.hpp>
#include <darkshower/store/merge.hpp>
#include <darkshower/store/scan.hpp>
#include <darkshower/darkshower.hpp>

#include "pins.hpp"

using namespace darkshower;

int main() {
  METHOD(top, double(const Axis&));
  IS(aggregate, ObservableDefinition);
  IS(default_constructible, ObservableDefinition);
  IS(copy_constructible, ObservableDefinition);
  IS(copy_assignable, ObservableDefinition);
  IS(move_constructible, ObservableDefinition);
  TYPE_OF(ObservableDefinition::name, std::string);
  TYPE_OF(ObservableDefinition::kind, std::string);
  TYPE_OF(ObservableDefinition::parameters, std::map<std::string, double>);
  TYPE_OF(ObservableDefinition::quantity, std::string);
  TYPE_OF(ObservableDefinition::label, std::string);
  TYPE_OF(ObservableDefinition::infrared_safe, bool);
  DEFAULT(ObservableDefinition, infrared_safe, false);
  ORDER(ObservableDefinition, name, kind, parameters, quantity, label, infrared_safe);
  IS(aggregate, SelectionCut);
  IS(default_constructible, SelectionCut);
  IS(copy_constructible, SelectionCut);
  IS(copy_assignable, SelectionCut);
  IS(move_constructible, SelectionCut);
  TYPE_OF(SelectionCut::observable, std::string);
  TYPE_OF(SelectionCut::min, std::optional<double>);
  TYPE_OF(SelectionCut::max, std::optional<double>);
  ORDER(SelectionCut, observable, min, max);
  TYPE_OF(AnalysisConfig::definitions, std::vector<ObservableDefinition>);
  TYPE_OF(AnalysisConfig::selection, std::vector<SelectionCut>);
  TYPE_OF(AnalysisConfig::lund_strip, std::array<double, 2>);
  TYPE_OF(AnalysisConfig::slope_angle, std::array<double, 2>);
  TYPE_OF(AnalysisConfig::slope_kt, std::array<double, 2>);
  ORDER(AnalysisConfig, observables, jets, soft_drop_z_cut, soft_drop_beta, correlator_beta, lund_kt_cut, binning, event_table, jet_table, particle_table, definitions, selection, lund_strip, slope_angle, slope_kt);
  TYPE_OF(Moments::is_share, bool);
  DEFAULT(Moments, is_share, false);
  ORDER(Moments, entries, events, sum_n, sum_x, sum_squares, sum_nn, sum_nx, sum_xx, is_share);
  METHOD(fill_summed, void(Distribution&, double, const Bin&, double));
  METHOD(open_halves, const std::array<double, 2>&(const Distribution&));
  TYPE_OF(Tally::cut_flow, std::vector<EventSums>);
  ORDER(Tally, sums, distributions, cut_flow, slopes);
  METHOD(sums_for, const EventSums&(const Tally&, const Distribution&));
  METHOD(add_summed, void(Entries&, double, const Bin&));
  IS(aggregate, ChosenObservable);
  IS(default_constructible, ChosenObservable);
  IS(copy_constructible, ChosenObservable);
  IS(copy_assignable, ChosenObservable);
  IS(move_constructible, ChosenObservable);
  TYPE_OF(ChosenObservable::name, std::string);
  TYPE_OF(ChosenObservable::label, std::string);
  TYPE_OF(ChosenObservable::measure, ChosenObservable::Measure);
  TYPE_OF(ChosenObservable::binning, Binning);
  TYPE_OF(ChosenObservable::y_binning, std::optional<Binning>);
  TYPE_OF(ChosenObservable::y_label, std::string);
  TYPE_OF(ChosenObservable::infrared_safe, bool);
  TYPE_OF(ChosenObservable::settings, std::vector<std::string>);
  TYPE_OF(ChosenObservable::summed, std::string);
  TYPE_OF(ChosenObservable::same_as, std::string);
  TYPE_OF(ChosenObservable::counts_jets, bool);
  TYPE_OF(ChosenObservable::clusters_small_angles, bool);
  TYPE_OF(ChosenObservable::is_logarithm, bool);
  TYPE_OF(ChosenObservable::slope_over, std::string);
  DEFAULT(ChosenObservable, infrared_safe, true);
  DEFAULT(ChosenObservable, counts_jets, false);
  DEFAULT(ChosenObservable, clusters_small_angles, false);
  DEFAULT(ChosenObservable, is_logarithm, false);
  ORDER(ChosenObservable, name, label, measure, binning, y_binning, y_label, infrared_safe, settings, summed, same_as, counts_jets, clusters_small_angles, is_logarithm, slope, slope_over);
  ALIAS(ChosenObservable::Measure, std::variant<std::function<double (EventView&)>, std::function<double (JetView&)>, std::function<void (EventView&, Entries&)>, std::function<void (JetView&, Entries&)>>);
  METHOD(kind, std::string_view(const ChosenObservable&));
  METHOD(measures_jets, bool(const ChosenObservable&));
  METHOD(empty_distribution, Distribution(const ChosenObservable&));
  IS(default_constructible, ObservableSet);
  IS(copy_constructible, ObservableSet);
  IS(copy_assignable, ObservableSet);
  IS(move_constructible, ObservableSet);
  CONSTRUCTOR(ObservableSet());
  CONSTRUCTOR(ObservableSet(const AnalysisConfig&));
  METHOD(find, const ChosenObservable*(const ObservableSet&, std::string_view));
  METHOD(empty, bool(const ObservableSet&));
  METHOD(size, std::size_t(const ObservableSet&));
  METHOD(begin, std::vector<ChosenObservable>::const_iterator(const ObservableSet&));
  METHOD(end, std::vector<ChosenObservable>::const_iterator(const ObservableSet&));
  METHOD(begin, std::vector<ChosenObservable>::iterator(ObservableSet&));
  METHOD(end, std::vector<ChosenObservable>::iterator(ObservableSet&));
  IS(aggregate, HeavyParent);
  IS(default_constructible, HeavyParent);
  IS(copy_constructible, HeavyParent);
  IS(copy_assignable, HeavyParent);
  IS(move_constructible, HeavyParent);
  TYPE_OF(HeavyParent::particle, int);
  TYPE_OF(HeavyParent::parent, int);
  TYPE_OF(HeavyParent::hard_partons, std::vector<int>);
  TYPE_OF(HeavyParent::others, std::vector<int>);
  TYPE_OF(HeavyParent::first_parton, int);
  TYPE_OF(HeavyParent::parton_count, int);
  DEFAULT(HeavyParent, particle, 0);
  DEFAULT(HeavyParent, parent, -1);
  DEFAULT(HeavyParent, first_parton, 0);
  DEFAULT(HeavyParent, parton_count, 0);
  ORDER(HeavyParent, particle, parent, hard_partons, others, first_parton, parton_count);
  TYPE_OF(Singlet::spin, int);
  TYPE_OF(Singlet::parents, std::vector<HeavyParent>);
  DEFAULT(Singlet, spin, 1);
  ORDER(Singlet, hard_partons, start_scale, first_parton, parton_count, global_recoil, spin, parents);
  TYPE_OF(Event::recoiled, std::vector<FourVector>);
  TYPE_OF(Event::visible, std::optional<std::vector<Hadron>>);
  TYPE_OF(Event::invisible_fraction, std::optional<double>);
  ORDER(Event, number, weights, hard_process, singlets, partons, history, process, hadronised, hadrons, strings, string_partons, file_codes, recoiled, visible, invisible_fraction, collision);
  METHOD(is_dropped, bool(const Event&));
  METHOD(final_hadrons, const std::vector<Hadron>*(const Event&));
  METHOD(momentum_of, FourVector(const Event&, const Singlet&));
  IS(aggregate, EventBatch);
  IS(default_constructible, EventBatch);
  IS(copy_constructible, EventBatch);
  IS(copy_assignable, EventBatch);
  IS(move_constructible, EventBatch);
  TYPE_OF(EventBatch::number, std::vector<std::int64_t>);
  TYPE_OF(EventBatch::weight, std::vector<double>);
  TYPE_OF(EventBatch::count, std::vector<std::int32_t>);
  TYPE_OF(EventBatch::particles, EventBatch::Momenta);
  TYPE_OF(EventBatch::code, std::vector<std::int32_t>);
  TYPE_OF(EventBatch::jet, std::vector<std::int16_t>);
  TYPE_OF(EventBatch::jet_event, std::vector<std::int64_t>);
  TYPE_OF(EventBatch::jets, EventBatch::Momenta);
  TYPE_OF(EventBatch::events, std::vector<Event>);
  TYPE_OF(EventBatch::records, std::vector<std::string>);
  TYPE_OF(EventBatch::event_rows, std::string);
  TYPE_OF(EventBatch::jet_rows, std::string);
  ORDER(EventBatch, number, weight, count, particles, code, jet, jet_event, jets, events, records, event_rows, jet_rows);
  IS(aggregate, EventBatch::Momenta);
  IS(default_constructible, EventBatch::Momenta);
  IS(copy_constructible, EventBatch::Momenta);
  IS(copy_assignable, EventBatch::Momenta);
  IS(move_constructible, EventBatch::Momenta);
  TYPE_OF(EventBatch::Momenta::px, std::vector<double>);
  TYPE_OF(EventBatch::Momenta::py, std::vector<double>);
  TYPE_OF(EventBatch::Momenta::pz, std::vector<double>);
  TYPE_OF(EventBatch::Momenta::e, std::vector<double>);
  ORDER(EventBatch::Momenta, px, py, pz, e);
  METHOD(add, void(EventBatch::Momenta&, const FourVector&));
  METHOD(at, FourVector(const EventBatch::Momenta&, std::size_t));
  METHOD(add, void(EventBatch&, const Event&, std::span<const std::int16_t>, int));
  METHOD(clear, void(EventBatch&));
  METHOD(observables, const ObservableSet&(const Analysis&));
  METHOD(has_functions, bool(const Analysis&));
  METHOD(analyse, void(const Analysis&, EventBatch&, int, Tally&, TableRows&));
  TYPE_OF(CouplingConfig::alpha_star, std::optional<double>);
  TYPE_OF(CouplingConfig::gamma, std::optional<double>);
  ORDER(CouplingConfig, backend, lambda, alpha, at_scale, confinement_scale, thresholds, above_fixed_point, table, alpha_star, gamma);
  TYPE_OF(RunningOrder::own_beta, std::optional<BetaFunction>);
  ORDER(RunningOrder, from_lambda, from_alpha, own_beta);
  METHOD(beta_of, BetaFunction(const RunningOrder&, int, int));
  TYPE_OF(HepmcConfig::collisions, bool);
  DEFAULT(HepmcConfig, collisions, false);
  ORDER(HepmcConfig, beams, cross_section, weight_names, quark_code_offset, flavours, history, settings, hadrons, collisions);
  ENUMERATOR(PythiaCard::Origin::card, 0);
  ENUMERATOR(PythiaCard::Origin::program, 1);
  ENUMERATOR(PythiaCard::Origin::supplied, 2);
  ENUMERATOR(PythiaCard::Origin::spectrum, 3);
  TYPE_OF(PythiaCard::Line::origin, PythiaCard::Origin);
  ORDER(PythiaCard::Line, number, key, values, place, forced, conditional, origin);
  METHOD(insert, void(PythiaCard&, std::size_t, const std::vector<PythiaCard::Line>&));
  METHOD(was_asked_for, bool(const PythiaCard&, const std::string&));
  TYPE_OF(HadronConfig::collapse_light_singlets, bool);
  DEFAULT(HadronConfig, collapse_light_singlets, false);
  ORDER(HadronConfig, nf, pion_masses, rho_masses, constituent_masses, tune, separate_flavours, flavour_weights, vector_probability, eta_probability, a, b, r, sigma, stop_mass, collapse_light_singlets);
  ORDER(ShowerStatistics, trials, partons, largest_weight, odd_events);
  METHOD(operator==, bool(const Shard&, const Shard&));
  METHOD(assignment_of, const Assignment*(const Settings&, const std::string&));
  METHOD(keys_given, std::vector<std::string>(const Settings&, const std::string&));
  METHOD(names_given, std::vector<std::string>(const Settings&, std::string_view));
  METHOD(names_as_typed, std::vector<std::string>(const Settings&, std::string_view));
  TYPE_OF(ProcessConfig::spin, int);
  DEFAULT(ProcessConfig, spin, 1);
  ORDER(ProcessConfig, decay, energy, flavour, spin);
  METHOD(typical_particles, std::uint64_t(const RunPlan&));
  TYPE_OF(Result::observables, ObservableSet);
  ORDER(Result, head, tally, stored, variations, observables);
  IS(aggregate, NamedResult);
  IS(default_constructible, NamedResult);
  IS(copy_constructible, NamedResult);
  IS(copy_assignable, NamedResult);
  IS(move_constructible, NamedResult);
  TYPE_OF(NamedResult::name, std::string);
  TYPE_OF(NamedResult::result, Result);
  ORDER(NamedResult, name, result);
  FUNCTION(Comparison::of, Comparison(std::vector<NamedResult>, bool, const ComparisonChoice&));
  FUNCTION(Comparison::of, Comparison(std::vector<NamedResult>));
  METHOD(efficiency_csv, std::string(const Comparison&));
  METHOD(cut_flow_csv, std::string(const Comparison&));
  METHOD(slopes_csv, std::string(const Comparison&));
  IS(copy_assignable, Sink);
  IS(aggregate, Sink::Needs);
  IS(default_constructible, Sink::Needs);
  IS(copy_constructible, Sink::Needs);
  IS(copy_assignable, Sink::Needs);
  IS(move_constructible, Sink::Needs);
  TYPE_OF(Sink::Needs::columns, bool);
  TYPE_OF(Sink::Needs::events, bool);
  DEFAULT(Sink::Needs, columns, false);
  DEFAULT(Sink::Needs, events, false);
  ORDER(Sink::Needs, columns, events);
  ALIAS(Sink::Encoder, std::function<void (const EventBatch&, std::string&)>);
  METHOD(needs, Sink::Needs(const Sink&));
  METHOD(new_encoder, Sink::Encoder(const Sink&));
  METHOD(commit, void(Sink&, const EventBatch&, std::string_view));
  METHOD(finish, void(Sink&, const Result&));
  METHOD(for_variation, Sink*(Sink&, const std::string&));
  { struct Own : Sink { Sink::Needs needs() const override { throw 0; } Sink::Encoder new_encoder() const override { throw 0; } void commit(const EventBatch&, std::string_view) override { throw 0; } void finish(const Result&) override { throw 0; } Sink* for_variation(const std::string&) override { throw 0; } }; Own own; }
  TYPE_OF(RunControl::expect, std::function<void (std::uint64_t)>);
  ORDER(RunControl, threads, stop, advance, warn, inform, expect);
  FUNCTION(simulate, Result(const RunPlan&, std::span<Sink*const>, const RunControl&, const Shard&));
  FUNCTION(simulate, Result(const RunPlan&));
  FUNCTION(default_analysis, AnalysisConfig(JetAlgorithm));
  FUNCTION(default_analysis, AnalysisConfig());
  CONSTRUCTOR(Scan(const RunFile&, ComparisonChoice));
  CONSTRUCTOR(Scan(const RunFile&));
  METHOD(comparison, const std::optional<Comparison>&(const Scan&));
}
