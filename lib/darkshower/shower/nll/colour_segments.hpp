#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "darkshower/shower/colour_chains.hpp"

namespace darkshower::detail::nll {

/// Where a dipole radiates with CF, and where with Nc/2 (the segments of arXiv:2011.10054).
///
/// A dipole has a rising list of edges in the rapidity eta, from its anticolour end to its colour end, and the factor
/// alternates across them. It is CF at a quark's end, and Nc/2 at a gluon's. Only the order of rapidities matters, so
/// they are held as sign(eta) exp(2 |eta|), which needs no logarithm.
class ColourSegments {
 public:
  /// A dipole between a quark and a gluon starts with an edge at 0, and the others with none.
  void start(const ColourChains& chains);

  [[nodiscard]] std::span<const double> edges(int dipole) const {
    return std::span(store_).subspan(lists_[dipole].first, lists_[dipole].count);
  }

  [[nodiscard]] bool has_quark_factor(const ColourChains& chains, int dipole, double rapidity) const {
    return (chains[dipole].flavour != 0) == (count_over(dipole, rapidity) % 2 == 0);
  }

  /// Call each of these just before ColourChains::insert.
  void emit_gluon(const ColourChains& chains, int dipole, double rapidity) {
    assert(dipole >= 0 && dipole < chains.size() && chains[dipole].next != ColourChains::none);
    if (lists_[dipole].count == 0 && chains[dipole].flavour == 0) {
      lists_.emplace_back();
    } else {
      divide(chains, dipole, rapidity);
    }
  }
  void split_gluon(const ColourChains& chains, int dipole, bool colour_end_splits, double rapidity);

 private:
  /// A part of store_. Parts are never changed, so lists can share them.
  struct List {
    int first = 0;
    int count = 0;
  };

  [[nodiscard]] int count_over(int dipole, double rapidity) const {
    int count = 0;
    for (const double edge : edges(dipole)) count += edge > rapidity ? 1 : 0;
    return count;
  }
  [[nodiscard]] List part_over(int dipole, double rapidity) const;
  [[nodiscard]] List part_up_to(int dipole, double rapidity) const;
  List with_first(double edge, List list);
  List with_last(List list, double edge);
  void append_copy(List list);
  void divide(const ColourChains& chains, int dipole, double rapidity);

  std::vector<List> lists_;
  std::vector<double> store_;
};

}  // namespace darkshower::detail::nll
