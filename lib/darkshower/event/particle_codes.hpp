#pragma once

/// PDG codes, as Pythia's Hidden Valley uses them.
namespace darkshower::codes {

inline constexpr int electron = 11;
inline constexpr int scalar_singlet = 25;
inline constexpr int dark_gluon = 4900021;
inline constexpr int vector_singlet = 4900023;
/// Ours: what a meson decays to if it is invisible. Delphes takes the usual 51 to 53 for hadrons, and measures them.
inline constexpr int unseen = 4900051;
/// A dark quark is this plus its flavour.
inline constexpr int dark_quark_offset = 4900100;
/// The flavours that fit under 4900111, Pythia's first dark meson.
inline constexpr int pythia_flavours = 10;
/// Not a code, but the HepMC status of a parton that goes into a string.
inline constexpr int string_parton_status = 71;

}  // namespace darkshower::codes

namespace darkshower::detail {

/// Pythia's partners of the quarks and leptons that carry dark colour.
constexpr bool is_bifundamental_code(int code) {
  return code > 4'900'000 && code <= 4'900'016;
}

constexpr int parton_code(int flavour, int quark_code_offset) {
  if (flavour == 0) return codes::dark_gluon;
  return flavour + (flavour > 0 ? quark_code_offset : -quark_code_offset);
}

}  // namespace darkshower::detail
