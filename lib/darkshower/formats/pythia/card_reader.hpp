#pragma once

#include <filesystem>

#include "darkshower/formats/pythia/pythia_card.hpp"

namespace darkshower::detail {

/// The file that a card names: in the working folder, as for Pythia, or else beside the card.
std::optional<std::filesystem::path> file_of_card(const std::filesystem::path& name, const std::filesystem::path& card);

/// The lines that Pythia::readFile would act on, in order. The key of particle data is CODE:property or
/// CODE:channel:property, however it was typed.
std::vector<PythiaCard::Line> read_card_lines(const std::string& content, const std::string& source,
                                              const CardOptions& options, ImportNotes& notes);

}  // namespace darkshower::detail
