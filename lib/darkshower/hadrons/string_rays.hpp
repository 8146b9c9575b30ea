#pragma once

#include <span>
#include <vector>

#include "darkshower/event/leg.hpp"

namespace darkshower::detail {

/// Turns the partons of a string into its dipoles. A gluon gives half its momentum to each of its two, and a dipole
/// is two light-like rays. Neighbours whose dipole is too light to resolve count as one parton, so a soft or collinear
/// gluon changes nothing.
class StringRays {
 public:
  /// `resolution` is the least mass of a dipole over that of its ends.
  explicit StringRays(double resolution) : resolution_(resolution) {}

  void load(std::span<const Leg> partons, bool closed);
  /// Lays out a loop so that this dipole is both the first and the last.
  void open_at(int dipole);

  /// The plus and the minus ray of each dipole, from the quark's end.
  [[nodiscard]] std::span<const Leg> rays() const { return rays_; }
  /// Without the one that open_at repeats.
  [[nodiscard]] int dipoles() const { return static_cast<int>(kinks_.size()) - (closed_ ? 0 : 1); }
  [[nodiscard]] double mass2_of(int dipole) const { return twice_dot(rays_[2 * dipole], rays_[2 * dipole + 1]); }

 private:
  [[nodiscard]] int next(int kink) const { return kink + 1 == std::ssize(kinks_) ? 0 : kink + 1; }
  /// What a kink gives to one dipole.
  [[nodiscard]] Leg share(int kink) const;
  bool merge_unresolved();

  double resolution_;
  bool closed_ = false;
  std::vector<Leg> kinks_;
  std::vector<double> excess_;
  std::vector<Leg> rays_;
};

}  // namespace darkshower::detail
