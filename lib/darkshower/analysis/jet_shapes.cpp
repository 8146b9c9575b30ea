#include "darkshower/analysis/measures.hpp"

namespace darkshower::measures {
namespace {

/// The sum of z f(angle/R).
template <class Function>
double angularity(const JetView& jet, const Function& f) {
  double sum = 0;
  for (const JetView::Constituent& constituent : jet.constituents()) sum += constituent.z * f(constituent.scaled_angle);
  return sum;
}

}  // namespace

double jet_energy(JetView& jet) {
  return jet.momentum().e;
}
double jet_pt(JetView& jet) {
  return transverse_momentum(jet.momentum());
}
double jet_mass(JetView& jet) {
  return jet.mass();
}
double jet_constituents(JetView& jet) {
  return jet.size();
}
double jet_girth(JetView& jet) {
  return jet_width(jet) * jet.config().jets.radius;
}

double jet_ptd(JetView& jet) {
  double sum = 0;
  for (const JetView::Constituent& constituent : jet.constituents()) sum += constituent.z * constituent.z;
  return std::sqrt(sum);
}

double jet_lha(JetView& jet) {
  return angularity(jet, [](double angle) { return std::sqrt(angle); });
}

double jet_width(JetView& jet) {
  return angularity(jet, [](double angle) { return angle; });
}

double jet_thrust(JetView& jet) {
  return angularity(jet, [](double angle) { return angle * angle; });
}

void jet_profile(JetView& jet, Entries& entries) {
  for (const JetView::Constituent& constituent : jet.constituents()) {
    entries.add(constituent.scaled_angle, constituent.z);
  }
}

}  // namespace darkshower::measures

double darkshower::detail::angularity(const JetView& jet, double kappa, double beta) {
  double sum = 0;
  for (const JetView::Constituent& constituent : jet.constituents()) {
    sum += std::pow(constituent.z, kappa) * std::pow(constituent.scaled_angle, beta);
  }
  return sum;
}
