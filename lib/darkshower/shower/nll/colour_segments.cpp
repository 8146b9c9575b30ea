#include "darkshower/shower/nll/colour_segments.hpp"

#include <cmath>

#include "darkshower/shower/model.hpp"

namespace darkshower::detail::nll {

void ColourSegments::start(const ColourChains& chains) {
  store_.assign(1, 0.0);
  lists_.clear();
  for (int i = 0; i < chains.size(); ++i) {
    const bool mixed = chains[i].next != ColourChains::none && gluon_ends(chains, i) == 1;
    lists_.push_back({0, mixed ? 1 : 0});
  }
}

ColourSegments::List ColourSegments::part_over(int dipole, double rapidity) const {
  const int count = count_over(dipole, rapidity);
  return {lists_[dipole].first + lists_[dipole].count - count, count};
}

ColourSegments::List ColourSegments::part_up_to(int dipole, double rapidity) const {
  return {lists_[dipole].first, lists_[dipole].count - count_over(dipole, rapidity)};
}

void ColourSegments::append_copy(List list) {
  for (int i = 0; i < list.count; ++i) store_.push_back(store_[list.first + i]);
}

ColourSegments::List ColourSegments::with_first(double edge, List list) {
  const List longer{static_cast<int>(store_.size()), list.count + 1};
  store_.push_back(edge);
  append_copy(list);
  return longer;
}

ColourSegments::List ColourSegments::with_last(List list, double edge) {
  const List longer{static_cast<int>(store_.size()), list.count + 1};
  append_copy(list);
  store_.push_back(edge);
  return longer;
}

/// The gluon's own cone radiates with Nc/2. It reaches out to the angle at which the gluon was emitted.
void ColourSegments::divide(const ColourChains& chains, int dipole, double rapidity) {
  List to_colour_end = part_over(dipole, rapidity);
  List to_anticolour_end = part_up_to(dipole, rapidity);
  if (has_quark_factor(chains, dipole, rapidity)) {
    to_colour_end = with_first(std::min(0.0, rapidity), to_colour_end);
    to_anticolour_end = with_last(to_anticolour_end, std::max(0.0, rapidity));
  }
  lists_[dipole] = to_colour_end;
  lists_.push_back(to_anticolour_end);
}

/// Inside the pair's opening angle, each of the gluon's two dipoles now sees a quark.
void ColourSegments::split_gluon(const ColourChains& chains, int dipole, bool colour_end_splits, double rapidity) {
  const double opening = std::abs(rapidity);
  const int gluon = colour_end_splits ? dipole : chains[dipole].next;
  const int before = chains[gluon].previous;

  // An even number of edges from a gluon's end, the factor is still Nc/2.
  const List outer = part_up_to(gluon, opening);
  const List from_quark = (lists_[gluon].count - outer.count) % 2 == 0 ? with_last(outer, opening) : outer;
  const List rest = part_over(before, -opening);
  const List to_antiquark = (lists_[before].count - rest.count) % 2 == 0 ? with_first(-opening, rest) : rest;

  // The new parton is the quark if the colour end splits, and then it takes over that dipole.
  lists_[before] = to_antiquark;
  lists_[gluon] = colour_end_splits ? List{} : from_quark;
  lists_.push_back(colour_end_splits ? from_quark : List{});
}

}  // namespace darkshower::detail::nll
