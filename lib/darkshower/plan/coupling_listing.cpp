#include "darkshower/plan/coupling_listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/approximations.hpp"

namespace darkshower {
namespace {

using Column = std::pair<std::string, std::vector<double>>;

template <class Function>
Column column(std::string name, const std::vector<double>& scales, const Function& value_at) {
  std::vector<double> values(scales.size());
  std::transform(scales.begin(), scales.end(), values.begin(), value_at);
  return {std::move(name), std::move(values)};
}

/// The backend from `start` down to the lowest of the scales that it reaches without a gap, or null.
std::shared_ptr<const Coupling> valid_part(const CouplingModel& model, std::vector<double> scales, double start) {
  std::erase_if(scales, [&](double mu) { return mu >= start; });
  std::sort(scales.begin(), scales.end());
  std::shared_ptr<const Coupling> widest;
  static_cast<void>(std::partition_point(scales.begin(), scales.end(), [&](double mu) {
    try {
      widest = model.between(mu, start);
      return false;
    } catch (const ImpossiblePhysics&) {
      return true;
    }
  }));
  return widest;
}

Column sudakov_column(const CouplingModel& model, const CouplingListing& listing, const std::string& suffix) {
  const double start = *listing.sudakov_from;
  const auto coupling = valid_part(model, listing.scales, start);
  const double exponent = gluon_emission_integral(model.theory().nc, listing.xi_min) / (2 * std::numbers::pi);
  return column("sudakov" + suffix, listing.scales, [&](double mu) {
    if (mu == start && model.alpha(mu) > 0) return 1.0;
    if (!coupling || mu > start || !(coupling->alpha(mu) > 0)) return undefined;
    return std::exp(exponent * (coupling->clock_at(t_of(mu)) - coupling->clock_at(t_of(start))));
  });
}

double v_at(const ThresholdCoupling* exact, double mu) {
  return exact != nullptr ? std::exp(approximations::ln_v(exact->stretch_at(t_of(mu)).running, t_of(mu))) : undefined;
}

/// v is defined only for QL and CW running, as a power of mu/Lambda whose exponent diverges between the two. Near that
/// edge, with a Lambda that is only inferred from a table, it tells nothing.
bool v_describes(const std::vector<TablePoint>& table, const ThresholdCoupling* exact) {
  constexpr double most_decades = 30;
  return std::all_of(table.begin(), table.end(),
                     [&](const TablePoint& row) { return std::abs(std::log10(v_at(exact, row.mu))) < most_decades; });
}

/// `model` with another backend, at the same quark masses.
CouplingModel with_backend(const CouplingModel& model, const std::string& backend,
                           std::optional<double> meeting_scale) {
  CouplingConfig config = model.config();
  if (backend == config.backend) return model;
  if (config.backend == "fixed" || backend == "fixed" || backend == "table" || backend == "fixed_point") {
    throw InputError(
        fmt::format("--backends: {} and {} share no boundary condition: list the one that needs its own "
                    "from a run file of its own, or as coupling.backend if it is a table",
                    config.backend, backend));
  }
  if (meeting_scale) {
    config.at_scale = meeting_scale;
    config.alpha = model.alpha(*config.at_scale);
  }
  if (config.lambda || config.alpha) config.confinement_scale.reset();
  config.backend = backend;
  config.table.clear();
  config.alpha_star = config.gamma = std::nullopt;
  return {model.theory(), config};
}

}  // namespace

std::optional<double> detail::table_meeting_scale(const CouplingModel& model, std::optional<double> hard_scale) {
  const std::vector<TablePoint>& table = model.config().table;
  if (table.empty() || model.running() != nullptr) return std::nullopt;
  const double lowest = table.front().mu;
  const double highest = table.back().mu;
  const double preferred = std::clamp(hard_scale.value_or(highest), lowest, highest);
  for (const double mu : {preferred, highest, lowest}) {
    const auto exact = model.exact_reference(mu);
    if (exact && exact->domain().low < t_of(lowest) && exact->domain().high > t_of(highest)) return mu;
  }
  return preferred;
}

double gluon_emission_integral(int nc, double xi_min) {
  const auto primitive = [](double xi) { return -2 * std::log1p(-xi) - xi - xi * xi / 2 - xi * xi * xi / 3; };
  return nc * (primitive(1 - xi_min) - primitive(xi_min));
}

std::string coupling_csv(const CouplingModel& model, const CouplingListing& listing) {
  const std::vector<double>& scales = listing.scales;
  const std::optional<double> meeting_scale = detail::table_meeting_scale(model, listing.hard_scale);
  const auto exact = model.exact_reference(meeting_scale.value_or(undefined));
  std::vector<Column> columns{{"mu", scales}};
  const auto add_backend = [&](const CouplingModel& backend, const std::string& suffix) {
    columns.push_back(column("alpha" + suffix, scales, [&](double mu) { return backend.alpha(mu); }));
    columns.push_back(column("ratio" + suffix, scales,
                             [&](double mu) { return exact ? backend.alpha(mu) / exact->alpha(mu) : undefined; }));
    if (listing.sudakov_from) columns.push_back(sudakov_column(backend, listing, suffix));
  };
  add_backend(model, "");
  if (!meeting_scale || v_describes(model.config().table, exact.get())) {
    columns.push_back(column("v", scales, [&](double mu) { return v_at(exact.get(), mu); }));
  }
  columns.push_back(column("active_flavours", scales, [&](double mu) {
    return model.running() != nullptr ? model.running()->stretch_at(t_of(mu)).nf : model.theory().active_flavours(mu);
  }));
  for (const std::string& name : listing.backends) add_backend(with_backend(model, name, meeting_scale), '_' + name);

  std::string csv;
  for (const Column& each : columns) csv += each.first + (&each == &columns.back() ? '\n' : ',');
  for (std::size_t row = 0; row < scales.size(); ++row) {
    for (const Column& each : columns) {
      csv += std::isnan(each.second[row]) ? "nan" : fmt::format("{}", each.second[row]);
      csv += &each == &columns.back() ? '\n' : ',';
    }
  }
  return csv;
}

}  // namespace darkshower
