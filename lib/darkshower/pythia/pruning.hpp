#pragma once

#include <Pythia8/Event.h>

#include <array>
#include <vector>

namespace darkshower::detail {

/// What is left of a parton-level record without the history of its quark and gluon showers, which is most of it.
class Pruning {
 public:
  /// It keeps what the dark shower, the strings and the decays read: the final particles, and the families of the hard
  /// process, of resonances, and of all particles but light quarks and gluons.
  explicit Pruning(const Pythia8::Event& record);

  /// The indices in the record of those that are kept, in their order.
  [[nodiscard]] const std::vector<int>& places() const { return places_; }
  /// Its two mothers and two daughters, as indices among those that are kept. 0 stands for none.
  [[nodiscard]] std::array<int, 4> relatives_of(int place) const;

 private:
  [[nodiscard]] int kept_index(int place) const;

  const Pythia8::Event& record_;
  std::vector<bool> has_family_;
  /// For each index in the record, and its end: how many before it are kept.
  std::vector<int> kept_before_;
  std::vector<int> places_;
};

}  // namespace darkshower::detail
