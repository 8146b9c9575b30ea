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
  /// Where the exact coupling meets a table that has no boundary condition of its own, if it can.
  std::optional<double> hard_scale = {};
};

/// CSV with mu, alpha, its ratio to the exact coupling, v and the active flavours. A value that is undefined is nan.
/// A table with no boundary condition has no column v if that is undefined, or beyond 1e+-30, in one of its rows.
std::string coupling_csv(const CouplingModel& model, const CouplingListing& listing);

/// The paper's epsilon for g -> gg alone: both ends' kernel integrated from xi_min to 1 - xi_min.
/// The Sudakov factor is kappa^(epsilon/2 pi).
double gluon_emission_integral(int nc, double xi_min);

namespace detail {

/// The scale at which the exact coupling is made to meet a bare table: the hard scale, or else its last or first row,
/// whichever is the first to put no pole inside the table. Empty for any other coupling.
std::optional<double> table_meeting_scale(const CouplingModel& model, std::optional<double> hard_scale);

}  // namespace detail
}  // namespace darkshower
