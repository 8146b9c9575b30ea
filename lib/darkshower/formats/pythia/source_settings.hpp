#pragma once

#include <optional>

#include "darkshower/formats/pythia/import_notes.hpp"
#include "darkshower/formats/pythia/source_tokens.hpp"

namespace darkshower::detail {

/// The lines of a card that a Python or C++ file holds in its string literals, with {} for each part that it
/// computes. The file is never run. Empty if the text is a plain card.
std::optional<std::vector<NumberedLine>> settings_in_source(std::string_view content, const std::string& source,
                                                            ImportNotes& notes);

/// Whether a line starts like Group:name or 4900101:m0.
bool looks_like_setting(std::string_view line);

/// Whether part of a word is left to a program or a template, as in {}, %d or $MASS.
inline bool is_computed(std::string_view word) {
  return word.find_first_of("{%$") != std::string_view::npos;
}

}  // namespace darkshower::detail
