#pragma once

#include <cstdint>
#include <cstdlib>

#include "darkshower/event/four_vector.hpp"

namespace darkshower {

namespace detail {

/// Pythia's code 4900ijs of a dark meson, with flavours i >= j and s = 2 spin + 1.
constexpr int meson_code(int i, int j, bool vector) {
  return 4'900'000 + 100 * i + 10 * j + (vector ? 3 : 1);
}

constexpr bool is_meson_code(std::int64_t code) {
  const std::int64_t digits = (code < 0 ? -code : code) - 4'900'000;
  const std::int64_t second = digits / 10 % 10;
  return digits > 0 && digits < 900 && second >= 1 && second <= digits / 100 && (digits % 10 == 1 || digits % 10 == 3);
}

}  // namespace detail

struct Hadron {
  FourVector momentum = {};
  double mass = 0;
  /// The PDG code.
  int code = 0;
  /// The flavours, both from 1, or 0 for a particle that was read from a file.
  int quark = 0;
  int antiquark = 0;

  [[nodiscard]] bool is_dark_meson() const { return detail::is_meson_code(code); }
  /// Whether its quark and antiquark are of one flavour.
  [[nodiscard]] bool is_diagonal() const { return is_dark_meson() && code / 100 % 10 == code / 10 % 10; }
  [[nodiscard]] bool is_vector() const { return is_dark_meson() && std::abs(code) % 10 == 3; }
};

/// The partons from a quark to an antiquark, or round a loop of gluons, and the hadrons that they became.
struct ColourString {
  enum class Outcome {
    fragmented,
    /// Too short to fragment: two mesons.
    short_string,
    /// Too light for two mesons: one, which traded momentum with the recoiler.
    light_string,
    /// Every try to fragment it failed: two mesons.
    failed
  };

  /// An index into Event::singlets.
  int singlet = 0;
  /// Its part of Event::string_partons.
  int first_parton = 0;
  int parton_count = 0;
  /// Its part of Event::hadrons, which starts at the quark's end.
  int first_hadron = 0;
  int hadron_count = 0;
  Outcome outcome = Outcome::fragmented;
  /// For a light string, an index into Event::strings; otherwise -1.
  int recoiler = -1;
  /// The tries that failed.
  int restarts = 0;
  /// How often two string ends were joined to make it, for lack of energy.
  int joins = 0;
  /// Whether it made its lightest mesons, because those that were drawn did not fit.
  bool forced = false;
};

}  // namespace darkshower
