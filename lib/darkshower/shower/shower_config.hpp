#pragma once

#include <optional>

#include "darkshower/coupling/theory.hpp"

namespace darkshower {

struct ColourFactors {
  double cf;
  double ca;

  static ColourFactors of_su(int nc) { return {(nc * nc - 1.0) / (2 * nc), 1.0 * nc}; }
};

/// docs/models.md compares them.
enum class ShowerModel { dipole, nll };

struct ShowerConfig {
  Theory theory;
  /// The pT at which the shower stops, in GeV.
  double cutoff = 0;
  /// The highest pT at which any singlet will start, in GeV.
  double hard_scale = 0;
  bool gluon_splitting = true;
  bool matrix_element = true;
  bool mass_effects = true;
  /// Whether to fill Event::history.
  bool record_history = false;
  /// Replaces the factors of SU(nc) in the kernels.
  std::optional<ColourFactors> colour_factors = {};
  ShowerModel model = ShowerModel::dipole;
  /// Whether branchings take the CMW coupling. If unset, they do in the NLL model alone.
  std::optional<bool> cmw = {};
  /// A branching takes alpha at this times its pT, but never under the cutoff.
  double scale_factor = 1;

  /// The mass that a flavour has in the kinematics.
  [[nodiscard]] double kinematic_mass(int flavour) const { return mass_effects ? theory.mass(flavour) : 0; }
  [[nodiscard]] ColourFactors colours() const { return colour_factors.value_or(ColourFactors::of_su(theory.nc)); }
  [[nodiscard]] bool uses_cmw() const { return cmw.value_or(model == ShowerModel::nll); }
};

}  // namespace darkshower
