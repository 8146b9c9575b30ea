#pragma once

#include <cstddef>

/// Input past one of these is refused. docs/limits.md gives them to users.
namespace darkshower::limits {

inline constexpr int colours = 1000;
inline constexpr int flavours = 10'000;
inline constexpr int partons_per_event = 1'000'000;
/// Angles go down to cutoff/energy, and a double holds a direction to 1e-16.
inline constexpr double energy_over_cutoff = 1e12;
inline constexpr double smallest_scale = 1e-30;
inline constexpr double largest_scale = 1e30;
inline constexpr int threads = 1024;
inline constexpr int shards = 100'000;
inline constexpr std::size_t scan_points = 10'000;
inline constexpr std::size_t own_observables = 100;
inline constexpr int bins_per_axis = 10'000;
inline constexpr int bins_per_plane = 100'000;
inline constexpr std::size_t text_file_bytes = std::size_t{1} << 20;
inline constexpr std::size_t table_file_bytes = std::size_t{8} << 20;
inline constexpr std::size_t table_rows = 100'000;
inline constexpr std::size_t listed_table_rows = 10'000;
inline constexpr std::size_t result_file_bytes = std::size_t{512} << 20;
inline constexpr std::size_t event_text_bytes = std::size_t{64} << 20;
inline constexpr int les_houches_entries = 1000;
/// The weights of an event must fit the line buffer of HepMC3's writer.
inline constexpr std::size_t event_weights = 5000;
inline constexpr std::size_t yaml_depth = 32;
inline constexpr std::size_t yaml_aliases = 10'000;
inline constexpr std::size_t yaml_nodes = 200'000;

}  // namespace darkshower::limits
