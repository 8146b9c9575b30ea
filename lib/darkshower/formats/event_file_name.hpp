#pragma once

#include <filesystem>

namespace darkshower::detail {

/// Whether the name of an event file asks for gzip.
bool names_gzip(const std::filesystem::path& path);

/// Throws InputError if the name promises a format, or a compression, other than HepMC3 text and gzip.
void check_hepmc_name(const std::filesystem::path& path);
/// The same for Les Houches text.
void check_lhe_name(const std::filesystem::path& path);

bool is_standard_output(const std::filesystem::path& path);
/// Absolute, and with links followed as far as the path exists.
std::filesystem::path resolved_path(const std::filesystem::path& path);

}  // namespace darkshower::detail
