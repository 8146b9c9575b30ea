#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "darkshower/event/event.hpp"

namespace darkshower::detail {

/// Gives each quark pair of a Les Houches event the spin of the particle that decays to it, which chooses the rate of
/// its first branching. A pair whose rate is not known keeps the nearest one, and is counted for a warning.
class PairSpins {
 public:
  /// From 2 J + 1 for some positive codes, as a QNUMBERS block gives it. That goes before what a PDG code implies.
  explicit PairSpins(std::map<int, int> declared_states) : declared_states_(std::move(declared_states)) {}

  /// Sets Singlet::spin, after find_singlets.
  void assign(Event& event);
  /// For the events so far, if their showers use the matrix element.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// Starts the counts anew.
  void forget_pairs();

 private:
  struct Doubt {
    std::uint64_t pairs = 0;
    /// The first few.
    std::set<int> codes;

    void add(int code);
  };

  [[nodiscard]] int spin_states_of(int code) const;
  int spin_for(const Event& event, int singlet);

  /// 2 J + 1, by positive code.
  std::map<int, int> declared_states_;
  std::uint64_t pairs_ = 0;
  std::uint64_t pairs_without_mother_ = 0;
  Doubt other_spin_;
  Doubt pseudoscalar_;
};

}  // namespace darkshower::detail
