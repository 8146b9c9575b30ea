#pragma once

#include <string>
#include <vector>

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower {

struct ImportedCard {
  /// Commented YAML.
  std::string run_file;
  /// These are in the run file's comments too.
  std::vector<std::string> warnings;
};

/// The run file that reproduces the Hidden Valley shower of Pythia 8.312 for a card.
ImportedCard import_pythia(PythiaCard card);
/// The same with a `hadrons` section, from the card's meson masses and fragmentation settings.
ImportedCard import_pythia_with_hadrons(PythiaCard card);

namespace detail {

struct SectorParts {
  /// The sections `coupling` and `shower`.
  bool shower = true;
  bool hadrons = true;
};

/// The `theory` section and these, for a Pythia that makes the process itself and has read any spectrum file.
ImportedCard import_dark_sector(PythiaCard card, SectorParts parts);

}  // namespace detail
}  // namespace darkshower
