#pragma once

#include <cstdint>
#include <span>

/// What a detector sees of an event.
namespace darkshower::detail {

/// The Hidden Valley, and the codes for dark matter.
constexpr bool is_dark_code(std::int64_t code) {
  const std::int64_t id = code < 0 ? -code : code;
  return id / 100'000 == 49 || (id >= 51 && id <= 60);
}

/// False for those, for neutrinos, and for the lightest neutralino and the gravitino.
constexpr bool is_visible_code(std::int64_t code) {
  const std::int64_t id = code < 0 ? -code : code;
  return !is_dark_code(id) && id != 12 && id != 14 && id != 16 && id != 1000022 && id != 1000039;
}

/// A particle of a whole event, at any stage.
struct Descendant {
  enum class Fate { decayed, seen, unseen };

  int code = 0;
  double energy = 0;
  Fate fate = Fate::decayed;
  /// The index of its first mother, or -1.
  int mother = -1;
};

/// Whether only dark particles lie between a dark meson and this one.
bool comes_from_meson(std::span<const Descendant> particles, int index);

/// The share of the dark mesons' energy that is never seen, or NaN if there are none. A decay to ordinary quarks or
/// leptons counts as seen, whatever neutrinos those give later.
double invisible_fraction(std::span<const Descendant> particles);

}  // namespace darkshower::detail
