#pragma once

#include <optional>
#include <vector>

#include "darkshower/hadrons/string_list.hpp"
#include "darkshower/hadrons/string_model.hpp"

namespace darkshower::detail {

/// Turns each string that is too light for two mesons into one, of its own flavours. Its mass changes, so it trades
/// momentum with the nearest string or meson of its singlet that has room. Where none has, strings are joined.
class LightStrings {
 public:
  /// A string after the trades.
  struct Body {
    Leg momentum;
    double mass = 0;
    bool moved = false;
    /// The rest is for a light string.
    std::optional<Hadron> meson = {};
    int recoiler = -1;
    bool forced = false;
  };

  explicit LightStrings(StringModel model) : model_(std::move(model)) {}

  /// Afterwards every string has a meson, or room for two. Throws ImpossiblePhysics if the singlet is too light.
  void settle(StringList& strings, RandomStream& random);
  [[nodiscard]] const Body& operator[](int string) const { return bodies_[string]; }

 private:
  [[nodiscard]] bool has_room_for_two(const OpenString& string) const;
  void start_round(const StringList& strings);
  template <class Suits>
  [[nodiscard]] std::optional<int> nearest(int string, const Suits& suits) const;
  bool make_meson(int string, const Hadron& meson);
  bool collapse(int index, const OpenString& string, RandomStream& random);
  bool join(StringList& strings, const std::vector<int>& which) const;

  StringModel model_;
  std::vector<Body> bodies_;
  /// The lightest first.
  std::vector<int> light_;
  std::vector<int> stuck_;
  /// The strings in the order of their azimuths, and the place of each in that order.
  std::vector<int> ring_;
  std::vector<int> places_;
};

/// Throws ImpossiblePhysics unless a singlet of this mass has room for two mesons. Its ends are as in OpenString.
void check_room(const MesonTable& mesons, double mass, int quark, int antiquark);

}  // namespace darkshower::detail
