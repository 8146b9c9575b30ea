#pragma once

#include <span>

#include "darkshower/analysis/observable_set.hpp"

/// The families from which users define observables. docs/observables.md has the formulas.
namespace darkshower::detail {

/// The family whose members a program measures, with a function of a batch of events.
inline constexpr const char* function_kind = "function";

struct FamilyParameter {
  enum class Type { number, integer, energy };

  const char* name;
  double fallback;
  double lowest;
  double highest;
  Type type = Type::number;
};

struct Family {
  const char* kind;
  std::vector<FamilyParameter> parameters;
  /// The first is the default. Empty if it has only one value.
  std::vector<std::string> quantities;
  /// For a definition that is checked, and has every parameter.
  ChosenObservable (*make)(const ObservableDefinition&, const AnalysisConfig&);
};

/// Without `make`, for the settings, which the Pythia plugin reads without linking FastJet.
std::span<const Family> families_without_measures();

/// For an observable that has no label of its own.
std::string name_as_label(std::string_view name);
/// Throws InputError unless the name can stand in a table, a YODA path and a file name.
void check_own_name(const std::string& name);
/// Throws InputError with the key at fault.
ChosenObservable defined_observable(ObservableDefinition definition, const AnalysisConfig& config);

}  // namespace darkshower::detail
