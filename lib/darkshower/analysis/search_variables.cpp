#include <algorithm>
#include <cmath>

#include "darkshower/analysis/measures.hpp"

namespace darkshower::measures {
namespace {

ThreeVector across_beams(const FourVector& k) {
  return {k.p.x, k.p.y, 0};
}

double pseudorapidity_of(const FourVector& k) {
  return std::asinh(k.p.z / transverse_momentum(k));
}

}  // namespace

double missing_pt(EventView& event) {
  return norm(event.missing_momentum());
}

double ht(EventView& event) {
  double sum = 0;
  for (const FourVector& jet : event.jets()) sum += transverse_momentum(jet);
  return sum;
}

double mt(EventView& event) {
  if (event.jet_count() < 2) return no_entry;
  const FourVector pair = event.jets()[0] + event.jets()[1];
  const double transverse_energy = std::hypot(pair.mass(), transverse_momentum(pair));
  const double with_missing = transverse_energy * missing_pt(event) - dot(pair.p, event.missing_momentum());
  return std::sqrt(std::max(0.0, pair.mass2() + 2 * with_missing));
}

double rt(EventView& event) {
  return missing_pt(event) / mt(event);
}

double min_dphi(EventView& event) {
  if (event.jet_count() < 2 || missing_pt(event) == 0) return no_entry;
  const auto to_jet = [&](int i) { return angle_between(event.missing_momentum(), across_beams(event.jets()[i])); };
  return std::min(to_jet(0), to_jet(1));
}

double delta_eta(EventView& event) {
  if (event.jet_count() < 2) return no_entry;
  return std::abs(pseudorapidity_of(event.jets()[0]) - pseudorapidity_of(event.jets()[1]));
}

double invisible_fraction(EventView& event) {
  return event.invisible_fraction().value_or(no_entry);
}

}  // namespace darkshower::measures
