#include "darkshower/shower/shower.hpp"

#include <fmt/format.h>

#include <cassert>
#include <variant>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/shower/branching_coupling.hpp"
#include "darkshower/shower/dipole/dipole_model.hpp"
#include "darkshower/shower/engine.hpp"
#include "darkshower/shower/nll/nll_model.hpp"

namespace darkshower {
namespace {

ShowerConfig validated(ShowerConfig config, const Coupling* backend) {
  assert(backend != nullptr);
  const Coupling& coupling = *backend;
  config.theory.validate();
  const Interval domain = coupling.domain();
  const Interval range{t_of(config.cutoff), t_of(config.hard_scale)};
  if (!(range.low < range.high && range.low >= domain.low && range.high <= domain.high &&
        coupling.alpha_at(range.low) > 0 && coupling.alpha_at(range.high) > 0)) {
    throw ImpossiblePhysics("shower.cutoff",
                            "the cutoff must lie under the hard scale, and the coupling be valid between them");
  }
  if (2 * config.hard_scale > limits::energy_over_cutoff * config.cutoff) {
    throw ImpossiblePhysics("shower.cutoff",
                            fmt::format("the energy is over {:g} times the cutoff (the limit, past which angles lose "
                                        "their precision): raise the cutoff",
                                        limits::energy_over_cutoff));
  }
  return config;
}

using AnyEngine = std::variant<detail::Engine<detail::DipoleModel>, detail::Engine<detail::NllModel>>;

AnyEngine engine_for(const ShowerConfig& config, std::shared_ptr<const Coupling> backend) {
  auto coupling = detail::branching_coupling(config, std::move(backend));
  if (config.model == ShowerModel::nll) return detail::Engine<detail::NllModel>(config, std::move(coupling));
  return detail::Engine<detail::DipoleModel>(config, std::move(coupling));
}

}  // namespace

struct Shower::Engines {
  AnyEngine engine;
};

Shower::Shower(ShowerConfig config, std::shared_ptr<const Coupling> coupling)
    : config_(validated(std::move(config), coupling.get())),
      engines_(std::make_unique<Engines>(Engines{engine_for(config_, std::move(coupling))})) {}

Shower::Shower(const Shower& other) : config_(other.config_), engines_(std::make_unique<Engines>(*other.engines_)) {}
Shower::Shower(Shower&& other) noexcept = default;
Shower& Shower::operator=(const Shower& other) {
  return *this = Shower(other);
}
Shower& Shower::operator=(Shower&& other) noexcept = default;
Shower::~Shower() = default;

ShowerStatistics Shower::evolve(Event& event, RandomStream& random) {
  return std::visit([&](auto& engine) { return engine.evolve(event, random); }, engines_->engine);
}

}  // namespace darkshower
