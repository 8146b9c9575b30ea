#pragma once

#include <array>

#include "darkshower/analysis/event_view.hpp"
#include "darkshower/analysis/observable.hpp"

/// What each observable computes. docs/observables.md has the formulas.
namespace darkshower::measures {

// event_shapes.cpp
double n_partons(EventView& event);
double n_quarks(EventView& event);
double n_hadrons(EventView& event);
double n_diagonal(EventView& event);
double n_vectors(EventView& event);
double n_jets(EventView& event);
double x_max(EventView& event);
double one_minus_thrust(EventView& event);
double broadening(EventView& event);
double c_parameter(EventView& event);
double sphericity(EventView& event);
double ln_y23(EventView& event);
double ln_y45(EventView& event);
void ln_inverse_x(EventView& event, Entries& entries);

// correlators.cpp
void energy_energy_correlator(EventView& event, Entries& entries);
void e2c(EventView& event, Entries& entries);
void e3c(EventView& event, Entries& entries);
void jet_e2c(JetView& jet, Entries& entries);
void jet_e3c(JetView& jet, Entries& entries);

// search_variables.cpp
double missing_pt(EventView& event);
double ht(EventView& event);
double mt(EventView& event);
double rt(EventView& event);
double min_dphi(EventView& event);
double delta_eta(EventView& event);
double invisible_fraction(EventView& event);

// jet_shapes.cpp
double jet_energy(JetView& jet);
double jet_pt(JetView& jet);
double jet_mass(JetView& jet);
double jet_constituents(JetView& jet);
double jet_girth(JetView& jet);
double jet_ptd(JetView& jet);
double jet_lha(JetView& jet);
double jet_width(JetView& jet);
double jet_thrust(JetView& jet);
void jet_profile(JetView& jet, Entries& entries);

// jet_prongs.cpp
double jet_e2(JetView& jet);
double jet_e3(JetView& jet);
double jet_c2(JetView& jet);
double jet_d2(JetView& jet);
double jet_tau21(JetView& jet);
double jet_tau32(JetView& jet);

// jet_declustering.cpp
double soft_drop_mass(JetView& jet);
double soft_drop_zg(JetView& jet);
double soft_drop_rg(JetView& jet);
double lund_multiplicity(JetView& jet);
void lund_plane(JetView& jet, Entries& entries);
void lund_density(JetView& jet, Entries& entries);

}  // namespace darkshower::measures

/// The same with parameters.
namespace darkshower::detail {

double angularity(const JetView& jet, double kappa, double beta);
/// The energy correlation functions e_N by N (arXiv:1305.0007). Those past `most_points` are 0.
std::array<double, 5> energy_correlations(JetView& jet, int most_points, double beta);
/// With exclusive kt axes (arXiv:1011.2268), and not divided by a power of the radius.
double subjettiness(JetView& jet, int prongs, double beta);
enum class Groomed { mass, zg, rg };
/// Of the first primary declustering that passes (arXiv:1402.2657).
double soft_drop(JetView& jet, double z_cut, double beta, Groomed quantity);
double lund_multiplicity(JetView& jet, double kt_cut);
/// A bin gets the difference, at its edges, of the sum of z Z^(points - 1), with Z the summed z within that angle of a
/// particle (arXiv:2410.16368).
void correlator(EventView& event, int points, Entries& entries);
void correlator(JetView& jet, int points, Entries& entries);

}  // namespace darkshower::detail
