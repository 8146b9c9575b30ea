#pragma once

#include <array>
#include <vector>

#include "darkshower/event/hadron.hpp"
#include "darkshower/event/random_stream.hpp"
#include "darkshower/hadrons/hadron_config.hpp"

namespace darkshower::detail {

/// The mesons at the quark's end and at the antiquark's.
using MesonPair = std::array<Hadron, 2>;

inline double mass_of(const MesonPair& pair) {
  return pair[0].mass + pair[1].mass;
}

/// The mesons of a theory, and the draws of their flavours and spins. A meson that is never made has an infinite
/// mass, so it fits nowhere. Flavour 0 stands for the missing ends of a gluon loop.
class MesonTable {
 public:
  explicit MesonTable(HadronConfig config);

  [[nodiscard]] Hadron meson(int quark, int antiquark, bool vector) const;
  /// One of each code that can be made, without the antiparticles.
  [[nodiscard]] std::vector<Hadron> species() const;

  /// The flavour of a break next to the flavour `neighbour`.
  int draw_flavour(int neighbour, RandomStream& random) const;
  Hadron draw_meson(int quark, int antiquark, RandomStream& random) const;
  /// From one break between these ends.
  MesonPair draw_pair(int quark, int antiquark, RandomStream& random) const;

  [[nodiscard]] Hadron lightest_meson(int quark, int antiquark) const;
  [[nodiscard]] MesonPair lightest_pair(int quark, int antiquark) const;
  /// Of those that hold this flavour, or of all for 0. They set the string's scales, also if they are never made.
  [[nodiscard]] double lightest_pion(int flavour) const;
  [[nodiscard]] double lightest_rho() const;

 private:
  [[nodiscard]] double vector_share(int quark, int antiquark) const;
  [[nodiscard]] bool is_made(int quark, int antiquark, bool vector) const;
  /// The flavours that have codes of their own.
  [[nodiscard]] int coded_flavours() const;
  [[nodiscard]] double lightest(int flavour, bool vector) const;

  HadronConfig config_;
  std::vector<double> cumulative_weights_;
  /// The share of the last flavour's diagonal mesons that are kept.
  double kept_share_;
  /// The first few that a break can make. Further ones give no new masses.
  std::vector<int> break_flavours_;
  /// By flavour, with a single one if they are not separate.
  std::vector<double> lightest_pions_;
};

}  // namespace darkshower::detail
