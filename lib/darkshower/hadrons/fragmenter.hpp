#pragma once

#include <array>
#include <vector>

#include "darkshower/hadrons/string_end.hpp"
#include "darkshower/hadrons/string_list.hpp"
#include "darkshower/hadrons/string_model.hpp"
#include "darkshower/hadrons/string_rays.hpp"

namespace darkshower::detail {

/// Breaks one string into two mesons or more, by the Lund model (arXiv:2203.11601).
class Fragmenter {
 public:
  explicit Fragmenter(const StringModel& model);

  /// Appends the hadrons, and notes in `record` how it went. The string must have room for two mesons.
  void fragment(const OpenString& string, std::span<const Leg> partons, RandomStream& random,
                std::vector<Hadron>& hadrons, ColourString& record);

 private:
  /// The quark's, and the antiquark's.
  using Ends = std::array<StringEnd, 2>;

  /// A hadron, with the end that made it and the momentum that was left, as they were before.
  struct Step {
    std::size_t side;
    StringEnd end;
    FourVector left;
    Hadron hadron;
  };

  Kick draw_kick(RandomStream& random) const;
  Ends ends_of(int quark, int antiquark) const;
  Ends break_loop(RandomStream& random);
  /// Adds steps until the last two mesons, which take what is `left`. False if a step, or those two, found no room.
  bool walk(Ends& ends, FourVector left, double stop_mass, RandomStream& random);
  /// Walks, and tries again a bounded number of times.
  bool break_up(const OpenString& string, RandomStream& random, int& restarts);
  void append_in_order(std::vector<Hadron>& hadrons) const;
  double draw_stop_mass(double stop_mass, const Ends& ends, int flavour, RandomStream& random) const;
  /// Returns whether the drawn ones did not fit.
  bool choose_two(const OpenString& string, MesonPair& mesons, RandomStream& random) const;

  StringModel model_;
  StringRays rays_;
  std::vector<Step> steps_;
  MesonPair last_;
};

}  // namespace darkshower::detail
