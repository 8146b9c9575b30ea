#include "darkshower/analysis/families.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/analysis/default_bins.hpp"
#include "darkshower/analysis/measures.hpp"
#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

using Definition = ObservableDefinition;

std::string key_of(const Definition& definition, std::string_view parameter) {
  return fmt::format("analysis.define.{}.{}", definition.name, parameter);
}

/// For a value that goes as this power of an angle, and so spans more decades the larger that is.
Binning powers_of_angle(double power, int highest) {
  const int span = std::max(1, static_cast<int>(std::ceil(power)));
  return decades(-12 * span, highest, power == 0 ? 30 : std::max(1, 15 / span));
}

ChosenObservable angularity_of(const Definition& definition, const AnalysisConfig& /*config*/) {
  const double kappa = definition.parameters.at("kappa");
  const double beta = definition.parameters.at("beta");
  return {.name = definition.name,
          .label = R"(jet angularity $\lambda^\kappa_\beta$)",
          .measure = std::function([=](JetView& jet) { return angularity(jet, kappa, beta); }),
          .binning = kappa == 0 && beta == 0 ? counts() : powers_of_angle(beta, 7),
          .infrared_safe = kappa == 1 && beta > 0};
}

ChosenObservable energy_correlation_of(const Definition& definition, const AnalysisConfig& /*config*/) {
  const auto n = static_cast<int>(definition.parameters.at("points"));
  const double beta = definition.parameters.at("beta");
  const char quantity = definition.quantity.front();
  if (quantity == 'd' && n != 3) throw InputError(key_of(definition, "quantity"), "d is D2, which needs points: 3");
  const auto measure = [=](JetView& jet) {
    const std::array<double, 5> e = energy_correlations(jet, n, beta);
    if (quantity == 'c') return e.at(n) * e.at(n - 2) / std::pow(e.at(n - 1), 2);
    return quantity == 'd' ? e[3] / std::pow(e[2], 3) : e.at(n);
  };
  const bool is_ratio = quantity != 'e';
  return {
      .name = definition.name,
      .label = is_ratio ? fmt::format("jet ${}_{}$", quantity == 'c' ? 'C' : 'D', n - 1) : fmt::format("jet $e_{}$", n),
      .measure = std::function(measure),
      .binning = powers_of_angle(is_ratio ? beta : beta * n * (n - 1) / 2, 12),
      .infrared_safe = !is_ratio || n == 2};
}

ChosenObservable subjettiness_of(const Definition& definition, const AnalysisConfig& config) {
  const auto n = static_cast<int>(definition.parameters.at("prongs"));
  const double beta = definition.parameters.at("beta");
  const bool is_ratio = definition.quantity == "ratio";
  if (is_ratio && n == 1) throw InputError(key_of(definition, "quantity"), "a ratio needs prongs of 2 or more");
  const auto measure = [=](JetView& jet) {
    return subjettiness(jet, n, beta) /
           (is_ratio ? subjettiness(jet, n - 1, beta) : std::pow(jet.config().jets.radius, beta));
  };
  return {.name = definition.name,
          .label = fmt::format(R"(jet $\tau_{{{}{}}}$)", n, is_ratio ? std::to_string(n - 1) : ""),
          .measure = std::function(measure),
          .binning = is_ratio ? steps(0, 3, 0.025) : powers_of_angle(beta, 2),
          .infrared_safe = !is_ratio,
          .clusters_small_angles = !is_hadron_collider(config.jets.algorithm)};
}

/// With the label, the bins and the traits of a built-in observable, as it would be in `config`.
template <class Measure>
ChosenObservable like(const std::string& built_in, const Definition& definition, const AnalysisConfig& config,
                      const Measure& measure) {
  ChosenObservable observable = built_in_observable(built_in, config);
  observable.name = definition.name;
  observable.measure = std::function(measure);
  return observable;
}

ChosenObservable soft_drop_of(const Definition& definition, const AnalysisConfig& config) {
  const double z_cut = definition.parameters.at("z_cut");
  const double beta = definition.parameters.at("beta");
  const Groomed other = definition.quantity == "zg" ? Groomed::zg : Groomed::rg;
  const Groomed quantity = definition.quantity == "mass" ? Groomed::mass : other;
  return like("soft_drop_" + definition.quantity, definition, {.jets = config.jets, .soft_drop_beta = beta},
              [=](JetView& jet) { return soft_drop(jet, z_cut, beta, quantity); });
}

ChosenObservable lund_multiplicity_of(const Definition& definition, const AnalysisConfig& config) {
  return like("lund_multiplicity", definition, config,
              [kt_cut = definition.parameters.at("kt_cut")](JetView& jet) { return lund_multiplicity(jet, kt_cut); });
}

ChosenObservable correlator_of(const Definition& definition, const AnalysisConfig& config) {
  const auto n = static_cast<int>(definition.parameters.at("points"));
  ChosenObservable observable =
      definition.quantity == "jet"
          ? like("jet_e2c", definition, config, [n](JetView& jet, Entries& to) { correlator(jet, n, to); })
          : like("e2c", definition, config, [n](EventView& event, Entries& to) { correlator(event, n, to); });
  observable.summed = fmt::format(R"(\Sigma_{{{}}})", n);
  return observable;
}

template <class View>
std::function<double(View&)> function_value(std::size_t place) {
  return [place](View& view) { return place < view.function_values.size() ? view.function_values[place] : no_entry; };
}

/// The analysis calls the function, and leaves its values in the views.
ChosenObservable function_of(const Definition& definition, const AnalysisConfig& config) {
  const auto& all = config.definitions;
  const std::size_t place =
      std::find_if(all.begin(), all.end(), [&](auto& each) { return each.name == definition.name; }) - all.begin();
  ChosenObservable observable{.name = definition.name,
                              .label = definition.label.empty() ? name_as_label(definition.name) : definition.label,
                              .measure = function_value<EventView>(place),
                              .binning = powers_of_angle(1, 12),
                              .infrared_safe = definition.infrared_safe};
  if (definition.quantity == "jet") observable.measure = function_value<JetView>(place);
  return observable;
}

template <bool measured>
const std::vector<Family>& families() {
  using Type = FamilyParameter::Type;
  const FamilyParameter angle_power{"beta", 1, 0.01, 4};
  static const std::vector<Family> all{
      {"angularity", {{"kappa", 1, 0, 10}, {"beta", 1, 0, 10}}, {}, only_if<measured, angularity_of>},
      {"energy_correlation",
       {{"points", 2, 2, 4, Type::integer}, angle_power},
       {"e", "c", "d"},
       only_if<measured, energy_correlation_of>},
      {"subjettiness",
       {{"prongs", 2, 1, 9, Type::integer}, angle_power},
       {"tau", "ratio"},
       only_if<measured, subjettiness_of>},
      {"soft_drop",
       {{"z_cut", 0.1, 0, 0.5}, {"beta", 0, -10, 10}},
       {"mass", "zg", "rg"},
       only_if<measured, soft_drop_of>},
      {"lund_multiplicity",
       {{"kt_cut", 5, limits::smallest_scale, limits::largest_scale, Type::energy}},
       {},
       only_if<measured, lund_multiplicity_of>},
      {"correlator", {{"points", 2, 2, 20, Type::integer}}, {"event", "jet"}, only_if<measured, correlator_of>},
      {function_kind, {}, {"event", "jet"}, only_if<measured, function_of>}};
  return all;
}

void complete(Definition& definition, const Family& family) {
  for (const FamilyParameter& parameter : family.parameters) {
    const double value = definition.parameters.try_emplace(parameter.name, parameter.fallback).first->second;
    const bool is_whole = parameter.type != FamilyParameter::Type::integer || value == std::round(value);
    if (value >= parameter.lowest && value <= parameter.highest && is_whole) continue;
    throw InputError(key_of(definition, parameter.name),
                     fmt::format("{:g} is out of range for {}: give {:g} to {:g}", value, family.kind, parameter.lowest,
                                 parameter.highest));
  }
  for (const auto& given : definition.parameters) {
    const auto is_given = [&](const FamilyParameter& parameter) { return parameter.name == given.first; };
    if (std::any_of(family.parameters.begin(), family.parameters.end(), is_given)) continue;
    throw InputError(key_of(definition, given.first), fmt::format("is no parameter of {}: remove it", family.kind));
  }
  const std::vector<std::string>& known = family.quantities;
  if (definition.quantity.empty() && !known.empty()) definition.quantity = known.front();
  if (definition.quantity.empty() || std::find(known.begin(), known.end(), definition.quantity) != known.end()) return;
  throw InputError(key_of(definition, "quantity"),
                   fmt::format("{} is not one of {}: use one of [{}]", text::quoted(definition.quantity), family.kind,
                               fmt::join(known, ", ")));
}

}  // namespace

std::span<const Family> families_without_measures() {
  return families<false>();
}

std::string name_as_label(std::string_view name) {
  return fmt::format(R"($\mathrm{{{}}}$)", fmt::join(text::split(name, '_'), R"(\_)"));
}

void check_own_name(const std::string& name) {
  constexpr std::size_t longest = 40;
  if (name.empty() || name.size() > longest || name.front() < 'a' || name.ends_with('_') ||
      name.find("__") != std::string::npos ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
    throw InputError(
        fmt::format("{} cannot name an observable: start with a letter, and use up to {} letters, digits and "
                    "single underscores between them",
                    text::quoted(name), longest));
  }
  const std::span<const Observable> built_in = observables_without_measures();
  const auto has_name = [&](const Observable& each) {
    return each.name == name || (each.y_binning && fmt::format("{}_y", each.name) == name);
  };
  if (std::any_of(built_in.begin(), built_in.end(), has_name) ||
      is_among(name, "default all none efficiency event jet weight px py pz e")) {
    throw InputError(fmt::format(
        "the name {} is taken (by a built-in observable, or a column of a table): choose another", text::quoted(name)));
  }
}

ChosenObservable defined_observable(ObservableDefinition definition, const AnalysisConfig& config) {
  check_own_name(definition.name);
  for (const Family& family : families<true>()) {
    if (family.kind != definition.kind) continue;
    complete(definition, family);
    ChosenObservable observable = family.make(definition, config);
    // The label has the whole numbers.
    observable.settings.clear();
    for (const FamilyParameter& parameter : family.parameters) {
      if (parameter.type != FamilyParameter::Type::integer)
        observable.settings.push_back(key_of(definition, parameter.name));
    }
    return observable;
  }
  throw InputError(key_of(definition, "kind"), fmt::format("there is no family {}", text::quoted(definition.kind)));
}

}  // namespace darkshower::detail
