#include "darkshower/coupling/backends.hpp"

#include <algorithm>
#include <array>

#include "darkshower/base/errors.hpp"
#include "darkshower/coupling/approximations.hpp"
#include "darkshower/coupling/higher_loop_running.hpp"
#include "darkshower/coupling/named_fixed_point.hpp"
#include "darkshower/coupling/table_curve.hpp"

namespace darkshower {
namespace {

BackendResult curve_of(const SolvedRunning& running) {
  const auto coupling = running.coupling;
  return {running, {[coupling](double t) { return coupling->alpha_at(t); }, coupling->thresholds()}};
}

template <const RunningOrder& order>
BackendResult closed_form(const Theory& theory, const CouplingConfig& config) {
  BackendResult result = curve_of(solve_running(theory, config, order));
  const auto coupling = result.running.coupling;
  result.closed_form = coupling->stretches().size() == 1 ? coupling->stretches().front().running.coupling : coupling;
  return result;
}

/// The formula takes each stretch's exact Lambda, so alpha can jump at a quark mass.
template <double (*formula)(const Running&, double)>
BackendResult approximation(const Theory& theory, const CouplingConfig& config) {
  const SolvedRunning running = solve_running(theory, config, two_loop_running);
  const auto exact = running.coupling;
  const auto alpha_at = [exact, domain = exact->domain()](double t) {
    return t > domain.low && t < domain.high ? formula(exact->stretch_at(t).running, t) : undefined;
  };
  return {running, {alpha_at, exact->thresholds()}};
}

template <const RunningOrder& order>
BackendResult solved_numerically(const Theory& theory, const CouplingConfig& config) {
  return curve_of(solve_running(theory, config, order));
}

BackendResult fixed_point(const Theory& theory, const CouplingConfig& config) {
  return curve_of(solve_running(theory, config, detail::running_to_fixed_point(theory, config)));
}

BackendResult fixed(const Theory& theory, const CouplingConfig& config) {
  const auto refuse_if = [](bool given, const char* key) {
    if (given) throw InputError(key, "conflicts with the fixed backend (it takes coupling.alpha alone): remove it");
  };
  refuse_if(config.lambda.has_value(), "coupling.lambda");
  refuse_if(config.at_scale.has_value(), "coupling.at_scale");
  refuse_if(config.confinement_scale.has_value(), "theory.confinement_scale");
  refuse_if(config.above_fixed_point, "coupling.above_fixed_point");
  if (!config.alpha) throw InputError("coupling.alpha", "is missing (the fixed backend needs it): set it");
  return {{theory, nullptr}, {[alpha = *config.alpha](double) { return alpha; }}, make_fixed_coupling(*config.alpha)};
}

SolvedRunning reference_running(const Theory& theory, const CouplingConfig& config) {
  try {
    return solve_running(theory, config, two_loop_running);
  } catch (const ImpossiblePhysics& error) {
    if (config.lambda || config.alpha) throw;
    // Its advice is to give the coupling, which the user has done.
    throw ImpossiblePhysics(error.key(),
                            "does not suit this table (it is the pole of the two-loop running that the table is "
                            "compared with, and this theory's has none): remove it, and set shower.cutoff");
  }
}

/// A table stands alone. Any other boundary condition defines the exact running that it is compared with.
BackendResult table(const Theory& theory, const CouplingConfig& config) {
  const bool has_reference =
      config.lambda || config.alpha || config.at_scale || config.confinement_scale || config.above_fixed_point;
  return {has_reference ? reference_running(theory, config) : SolvedRunning{theory, nullptr},
          interpolate_table(config.table)};
}

constexpr std::array registry{
    Backend{"exact", closed_form<two_loop_running>},
    Backend{"one_loop", closed_form<one_loop_running>},
    Backend{"three_loop", solved_numerically<detail::three_loop_running>, 3},
    Backend{"four_loop", solved_numerically<detail::four_loop_running>, 4},
    Backend{"fixed", fixed},
    Backend{"pdg", approximation<approximations::pdg>},
    Backend{"2oa", approximation<approximations::second_order>},
    Backend{"3oa", approximation<approximations::third_order>},
    Backend{"ir", approximation<approximations::infrared>},
    Backend{"transition", approximation<approximations::transition>},
    Backend{"patched", approximation<approximations::patched>},
    Backend{"table", table},
    Backend{"fixed_point", fixed_point},
};

}  // namespace

std::span<const Backend> backends() {
  return registry;
}

int detail::regime_loops(std::string_view backend) {
  const auto* found =
      std::find_if(registry.begin(), registry.end(), [&](const Backend& each) { return each.name == backend; });
  return found == registry.end() ? 2 : found->regime_loops;
}

}  // namespace darkshower
