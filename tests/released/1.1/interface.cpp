// Written by pin.py from release 1.1. Never edit it.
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
#include <darkshower/results/comparison.hpp>
#include <darkshower/results/merge.hpp>
#include <darkshower/results/result.hpp>
#include <darkshower/run/analyse.hpp>
#include <darkshower/run/generate.hpp>
#include <darkshower/run/run_plan.hpp>
#include <darkshower/run/scan.hpp>
#include <darkshower/settings/run_file.hpp>
#include <darkshower/shower/generator.hpp>
#include <darkshower/shower/shower.hpp>

#include "pins.hpp"

using namespace darkshower;

int main() {
  TYPE_OF(AnalysisConfig::particle_table, bool);
  DEFAULT(AnalysisConfig, particle_table, false);
  ORDER(AnalysisConfig, observables, jets, soft_drop_z_cut, soft_drop_beta, correlator_beta, lund_kt_cut, binning, event_table, jet_table, particle_table);
  TYPE_OF(EventSums::sumw_jets, double);
  DEFAULT(EventSums, sumw_jets, 0);
  ORDER(EventSums, events, sumw, sumw2, sumw_jets);
  IS(aggregate, Hadron);
  IS(default_constructible, Hadron);
  IS(copy_constructible, Hadron);
  IS(copy_assignable, Hadron);
  IS(move_constructible, Hadron);
  TYPE_OF(Hadron::momentum, FourVector);
  TYPE_OF(Hadron::mass, double);
  TYPE_OF(Hadron::code, int);
  TYPE_OF(Hadron::quark, int);
  TYPE_OF(Hadron::antiquark, int);
  DEFAULT(Hadron, mass, 0);
  DEFAULT(Hadron, code, 0);
  DEFAULT(Hadron, quark, 0);
  DEFAULT(Hadron, antiquark, 0);
  ORDER(Hadron, momentum, mass, code, quark, antiquark);
  METHOD(is_dark_meson, bool(const Hadron&));
  METHOD(is_diagonal, bool(const Hadron&));
  METHOD(is_vector, bool(const Hadron&));
  IS(aggregate, ColourString);
  IS(default_constructible, ColourString);
  IS(copy_constructible, ColourString);
  IS(copy_assignable, ColourString);
  IS(move_constructible, ColourString);
  TYPE_OF(ColourString::singlet, int);
  TYPE_OF(ColourString::first_parton, int);
  TYPE_OF(ColourString::parton_count, int);
  TYPE_OF(ColourString::first_hadron, int);
  TYPE_OF(ColourString::hadron_count, int);
  TYPE_OF(ColourString::outcome, ColourString::Outcome);
  TYPE_OF(ColourString::recoiler, int);
  TYPE_OF(ColourString::restarts, int);
  TYPE_OF(ColourString::joins, int);
  TYPE_OF(ColourString::forced, bool);
  DEFAULT(ColourString, singlet, 0);
  DEFAULT(ColourString, first_parton, 0);
  DEFAULT(ColourString, parton_count, 0);
  DEFAULT(ColourString, first_hadron, 0);
  DEFAULT(ColourString, hadron_count, 0);
  DEFAULT(ColourString, recoiler, -1);
  DEFAULT(ColourString, restarts, 0);
  DEFAULT(ColourString, joins, 0);
  DEFAULT(ColourString, forced, false);
  ORDER(ColourString, singlet, first_parton, parton_count, first_hadron, hadron_count, outcome, recoiler, restarts, joins, forced);
  ENUMERATOR(ColourString::Outcome::fragmented, 0);
  ENUMERATOR(ColourString::Outcome::short_string, 1);
  ENUMERATOR(ColourString::Outcome::light_string, 2);
  ENUMERATOR(ColourString::Outcome::failed, 3);
  TYPE_OF(Singlet::global_recoil, bool);
  DEFAULT(Singlet, global_recoil, false);
  ORDER(Singlet, hard_partons, start_scale, first_parton, parton_count, global_recoil);
  TYPE_OF(HardParticle::lifetime, double);
  TYPE_OF(HardParticle::spin, std::optional<double>);
  DEFAULT(HardParticle, lifetime, 0);
  ORDER(HardParticle, code, status, first_mother, last_mother, momentum, mass, colour, anticolour, singlet, lifetime, spin);
  ENUMERATOR(HardParticle::Status::beam, -9);
  ENUMERATOR(HardParticle::Status::spacelike, -2);
  ENUMERATOR(HardParticle::Status::documentation, 3);
  IS(aggregate, ProcessInfo);
  IS(default_constructible, ProcessInfo);
  IS(copy_constructible, ProcessInfo);
  IS(copy_assignable, ProcessInfo);
  IS(move_constructible, ProcessInfo);
  TYPE_OF(ProcessInfo::id, int);
  TYPE_OF(ProcessInfo::scale, double);
  TYPE_OF(ProcessInfo::alpha_qed, double);
  TYPE_OF(ProcessInfo::alpha_qcd, double);
  DEFAULT(ProcessInfo, id, 0);
  DEFAULT(ProcessInfo, scale, 0);
  DEFAULT(ProcessInfo, alpha_qed, 0);
  DEFAULT(ProcessInfo, alpha_qcd, 0);
  ORDER(ProcessInfo, id, scale, alpha_qed, alpha_qcd);
  TYPE_OF(Event::process, std::optional<ProcessInfo>);
  TYPE_OF(Event::hadronised, bool);
  TYPE_OF(Event::hadrons, std::vector<Hadron>);
  TYPE_OF(Event::strings, std::vector<ColourString>);
  TYPE_OF(Event::string_partons, std::vector<int>);
  TYPE_OF(Event::file_codes, std::vector<int>);
  DEFAULT(Event, hadronised, false);
  ORDER(Event, number, weights, hard_process, singlets, partons, history, process, hadronised, hadrons, strings, string_partons, file_codes);
  METHOD(clear_hadrons, void(Event&));
  METHOD(config, const AnalysisConfig&(const Analysis&));
  METHOD(analyse, void(const Analysis&, const Event&, Tally&, TableRows&, std::vector<std::int16_t>&));
  METHOD(largest_in, double(const AlphaCurve&, Interval));
  TYPE_OF(BetaFunction::beta2, double);
  TYPE_OF(BetaFunction::beta3, double);
  ORDER(BetaFunction, beta0, beta1, beta2, beta3);
  TYPE_OF(HepmcConfig::hadrons, bool);
  DEFAULT(HepmcConfig, hadrons, false);
  ORDER(HepmcConfig, beams, cross_section, weight_names, quark_code_offset, flavours, history, settings, hadrons);
  IS(aggregate, CardOptions);
  IS(default_constructible, CardOptions);
  IS(copy_constructible, CardOptions);
  IS(copy_assignable, CardOptions);
  IS(move_constructible, CardOptions);
  TYPE_OF(CardOptions::subrun, std::optional<int>);
  TYPE_OF(CardOptions::settings, std::vector<std::string>);
  ORDER(CardOptions, subrun, settings);
  TYPE_OF(PythiaCard::Line::place, std::string);
  TYPE_OF(PythiaCard::Line::forced, bool);
  TYPE_OF(PythiaCard::Line::conditional, bool);
  DEFAULT(PythiaCard::Line, forced, false);
  DEFAULT(PythiaCard::Line, conditional, false);
  ORDER(PythiaCard::Line, number, key, values, place, forced, conditional);
  CONSTRUCTOR(PythiaCard(const std::string&, std::string, const CardOptions&));
  METHOD(has, bool(const PythiaCard&, const std::string&));
  METHOD(numbers, std::vector<double>(PythiaCard&, const std::string&, double, double));
  METHOD(mass_property, std::optional<double>(PythiaCard&, std::int64_t, const std::string&));
  METHOD(take, const PythiaCard::Line*(PythiaCard&, const std::string&));
  METHOD(value_of, double(PythiaCard&, const PythiaCard::Line&, std::size_t, double, double));
  METHOD(flag_of, bool(PythiaCard&, const PythiaCard::Line&, std::size_t));
  FUNCTION(import_pythia_with_hadrons, ImportedCard(PythiaCard));
  IS(aggregate, HadronStatistics);
  IS(default_constructible, HadronStatistics);
  IS(copy_constructible, HadronStatistics);
  IS(copy_assignable, HadronStatistics);
  IS(move_constructible, HadronStatistics);
  TYPE_OF(HadronStatistics::hadrons, std::uint64_t);
  TYPE_OF(HadronStatistics::strings, std::uint64_t);
  TYPE_OF(HadronStatistics::restarts, std::uint64_t);
  TYPE_OF(HadronStatistics::short_strings, std::uint64_t);
  TYPE_OF(HadronStatistics::light_strings, std::uint64_t);
  TYPE_OF(HadronStatistics::failed_strings, std::uint64_t);
  TYPE_OF(HadronStatistics::forced_strings, std::uint64_t);
  TYPE_OF(HadronStatistics::joins, std::uint64_t);
  DEFAULT(HadronStatistics, hadrons, 0);
  DEFAULT(HadronStatistics, strings, 0);
  DEFAULT(HadronStatistics, restarts, 0);
  DEFAULT(HadronStatistics, short_strings, 0);
  DEFAULT(HadronStatistics, light_strings, 0);
  DEFAULT(HadronStatistics, failed_strings, 0);
  DEFAULT(HadronStatistics, forced_strings, 0);
  DEFAULT(HadronStatistics, joins, 0);
  ORDER(HadronStatistics, hadrons, strings, restarts, short_strings, light_strings, failed_strings, forced_strings, joins);
  METHOD(add, void(HadronStatistics&, const Event&));
  METHOD(operator+=, HadronStatistics&(HadronStatistics&, const HadronStatistics&));
  ENUMERATOR(HadronTune::constituent, 0);
  ENUMERATOR(HadronTune::scaled_qcd, 1);
  IS(aggregate, HadronConfig);
  IS(default_constructible, HadronConfig);
  IS(copy_constructible, HadronConfig);
  IS(copy_assignable, HadronConfig);
  IS(move_constructible, HadronConfig);
  TYPE_OF(HadronConfig::nf, int);
  TYPE_OF(HadronConfig::pion_masses, std::vector<double>);
  TYPE_OF(HadronConfig::rho_masses, std::vector<double>);
  TYPE_OF(HadronConfig::constituent_masses, std::vector<double>);
  TYPE_OF(HadronConfig::tune, HadronTune);
  TYPE_OF(HadronConfig::separate_flavours, bool);
  TYPE_OF(HadronConfig::flavour_weights, std::vector<double>);
  TYPE_OF(HadronConfig::vector_probability, double);
  TYPE_OF(HadronConfig::eta_probability, double);
  TYPE_OF(HadronConfig::a, std::optional<double>);
  TYPE_OF(HadronConfig::b, std::optional<double>);
  TYPE_OF(HadronConfig::r, std::vector<double>);
  TYPE_OF(HadronConfig::sigma, std::optional<double>);
  TYPE_OF(HadronConfig::stop_mass, std::optional<double>);
  DEFAULT(HadronConfig, nf, 0);
  DEFAULT(HadronConfig, tune, HadronTune::constituent);
  DEFAULT(HadronConfig, separate_flavours, false);
  DEFAULT(HadronConfig, vector_probability, 0.75);
  DEFAULT(HadronConfig, eta_probability, 1);
  ORDER(HadronConfig, nf, pion_masses, rho_masses, constituent_masses, tune, separate_flavours, flavour_weights, vector_probability, eta_probability, a, b, r, sigma, stop_mass);
  METHOD(validate, void(const HadronConfig&));
  IS(copy_constructible, Hadroniser);
  IS(copy_assignable, Hadroniser);
  IS(move_constructible, Hadroniser);
  CONSTRUCTOR(Hadroniser(const HadronConfig&));
  CONSTRUCTOR(Hadroniser(const Hadroniser&));
  CONSTRUCTOR(Hadroniser(Hadroniser&&));
  METHOD(operator=, Hadroniser&(Hadroniser&, const Hadroniser&));
  METHOD(operator=, Hadroniser&(Hadroniser&, Hadroniser&&));
  METHOD(hadronise, void(Hadroniser&, Event&, RandomStream&));
  FUNCTION(hadron_stream, RandomStream(std::uint64_t, std::uint64_t));
  TYPE_OF(Result::stored, bool);
  TYPE_OF(Result::variations, std::map<std::string, Tally>);
  DEFAULT(Result, stored, true);
  ORDER(Result, head, tally, stored, variations);
  IS(aggregate, ComparisonChoice);
  IS(default_constructible, ComparisonChoice);
  IS(copy_constructible, ComparisonChoice);
  IS(copy_assignable, ComparisonChoice);
  IS(move_constructible, ComparisonChoice);
  TYPE_OF(ComparisonChoice::reference, std::optional<std::string>);
  TYPE_OF(ComparisonChoice::observables, std::vector<std::string>);
  ORDER(ComparisonChoice, reference, observables);
  CONSTRUCTOR(Comparison(const std::vector<std::filesystem::path>&, bool, const ComparisonChoice&));
  METHOD(observables, const Json&(const Comparison&));
  METHOD(warnings, const std::vector<std::string>&(const Comparison&));
  METHOD(uncertainty_csv, std::string(const Comparison&));
  TYPE_OF(MergeOptions::event_files, bool);
  TYPE_OF(MergeOptions::warn, std::function<void (const std::string&)>);
  DEFAULT(MergeOptions, event_files, true);
  ORDER(MergeOptions, out, force, allow_partial, event_files, warn);
  ENUMERATOR(ShowerModel::dipole, 0);
  ENUMERATOR(ShowerModel::nll, 1);
  TYPE_OF(ShowerConfig::model, ShowerModel);
  TYPE_OF(ShowerConfig::cmw, std::optional<bool>);
  TYPE_OF(ShowerConfig::scale_factor, double);
  DEFAULT(ShowerConfig, model, ShowerModel::dipole);
  DEFAULT(ShowerConfig, scale_factor, 1);
  ORDER(ShowerConfig, theory, cutoff, hard_scale, gluon_splitting, matrix_element, mass_effects, record_history, colour_factors, model, cmw, scale_factor);
  METHOD(uses_cmw, bool(const ShowerConfig&));
  CONSTRUCTOR(Shower(const Shower&));
  CONSTRUCTOR(Shower(Shower&&));
  METHOD(operator=, Shower&(Shower&, const Shower&));
  METHOD(operator=, Shower&(Shower&, Shower&&));
  TYPE_OF(RunControl::inform, std::function<void (const std::string&)>);
  ORDER(RunControl, threads, stop, advance, warn, inform);
  METHOD(hadrons, const HadronConfig*(const RunPlan&));
  METHOD(lhe_opening, std::string(const RunPlan&, std::vector<std::string>&));
  METHOD(source_after, EventSource(const RunPlan&, std::uint64_t, std::uint64_t));
  TYPE_OF(RunTarget::lhe, std::optional<std::filesystem::path>);
  TYPE_OF(RunTarget::extend, bool);
  DEFAULT(RunTarget, extend, false);
  ORDER(RunTarget, folder, hepmc, shard, force, lhe, extend);
  METHOD(observables, std::vector<std::string>(const Scan&));
  METHOD(rehearse, void(const Scan&, const RunTarget&, const RunControl&));
}
