#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/coupling/coupling_model.hpp"

namespace darkshower {

struct CouplingListing {
  /// In GeV.
  std::vector<double> scales = {};
  /// Listed beside the model's own backend, with the same boundary condition.
  std::vector<std::string> backends = {};
  /// The scale Q1 from which the Sudakov factor runs.
  std::optional<double> sudakov_from = {};
  double xi_min = 0.1;
};

/// CSV with mu, alpha, its ratio to the exact coupling, v and the active flavours. A value that is undefined is nan.
std::string coupling_csv(const CouplingModel& model, const CouplingListing& listing);

/// The paper's epsilon for g -> gg alone: both ends' kernel integrated from xi_min to 1 - xi_min.
/// The Sudakov factor is kappa^(epsilon/2 pi).
double gluon_emission_integral(int nc, double xi_min);

}  // namespace darkshower
