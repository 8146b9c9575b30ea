#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>

namespace darkshower::detail {

/// What an import needs of a spectrum in the SUSY Les Houches Accord (SLHA).
struct SlhaFile {
  struct Entry {
    int line;
    /// As typed, without its sign.
    std::string value;
  };

  /// By particle, from the first BLOCK MASS and from the DECAY lines.
  std::map<std::int64_t, Entry> masses;
  std::map<std::int64_t, Entry> widths;
  /// With BLOCK MODSEL.
  bool supersymmetric = false;
  /// Whether a Les Houches file has an <slha> tag before its <init>, and whether that is inside its <header>.
  bool tagged = false;
  bool in_header = false;
};

/// Reads a spectrum file or the head of a Les Houches file, plain or gzip, by Pythia's rules. Throws InputError.
SlhaFile read_slha_file(const std::filesystem::path& path);

}  // namespace darkshower::detail
